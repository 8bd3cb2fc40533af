// The seller's paper with no quote on it.
#import "paper.typ": paper, terms
#show: paper

#v(30mm)
#terms
