"""The process that opens a workbook. It loads as little as it can."""

#: How it exits if it cannot.
DAMAGED, PROTECTED, TOO_LARGE = 3, 4, 5
