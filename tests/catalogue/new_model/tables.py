"""Printed tables of makers that do not exist. Their figures are made up."""

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.loading import Edition
from app.catalogue.new_model.proposal import propose
from app.catalogue.new_model.remarks import Remarks
from app.catalogue.new_model.table import read_table
from app.catalogue.seed.files import read_seed
from app.engine.language.messages import ENGLISH

JAWS = """Vantor JAWFLEX - torques, bores and dimensions
Size;TKN 92 Sh-A [Nm];TKN 98 Sh-A [Nm];TKN 64 Sh-D [Nm];d min;d max 1.0;d max 2.5;D;L;l1/l2;s
20;12;20;–;6;22;20;42;68;26;2,0
30;40;70;90;8;30;28;58;80;31;2,5
40;110;180;230;10;40;36;70;94;37;3,0
"""
JAW_CODE = "JAWFLEX 30 98 Sh-A 2.5 - Ø24 1.0 - Ø20"
LIMITERS = """Halden Sicherheitskupplung HL
Baugröße\t\t\t15\t60\t200
Einstellbereich\tTKN\tNm\t5-15\t20-60\t60-200
\t\t\t10-25\t40-90\t150-320
Bohrung\td\tmm\t8 … 22\t12 … 30\t20 … 45
Außendurchmesser\tD\tmm\t55\t73\t99
Gesamtlänge\tL\tmm\t40\t54\t63
max. Drehzahl\tn\tmin⁻¹\t9.500\t8.000\t6.000
Gewicht\t\tkg\t0,4\t1,0\t2,1
Anzugsmoment\tTA\tNm\t4\t8,5\t14
"""
LIMITER_CODE = "HL 60.20-60.Ø25.45Nm"
PLAIN = """Size,Rated torque (Nm),Max. torque (Nm),Max. speed (rpm),Bore min (mm),Bore max (mm),\
Outer diameter (mm),Length (mm),Weight (kg)
14,12.5,25,19000,5,16,30,35,0.06
24,60,120,10600,8,28,55,78,0.55
38,325,650,7100,12,45,80,114,1.9
"""
PLAIN_CODE = "JX {series} Ø{bore1} x Ø{bore2}"
_SEED = []


def proposal_for(table, code=PLAIN_CODE, **answers):
    _SEED[:] = _SEED or [Edition(read_seed(), 0)]
    remarks = Remarks()
    content = table if isinstance(table, bytes) else table.encode()
    printed = read_table(content, "table.csv", remarks)
    answers = {"maker": "Vantor", "model": "NEW", "code": code} | answers
    return propose(EditableCatalogue(None, _SEED[0]), printed, answers, remarks)


def faults_of(proposal):
    return [f"{ENGLISH.say(fault.place)}: {fault.message}" for fault in proposal.remarks.faults]


def catalogue_with(table, code=PLAIN_CODE, **answers):
    proposal = proposal_for(table, code, **answers)
    assert not faults_of(proposal)
    return proposal.plan.result.catalogue
