"""A made-up week in the benchmark's format, and a legal roster for it."""

WEEK = """\
# Made up.
SECTION_HORIZON
7

SECTION_SHIFTS
E,480,
N,600,E

SECTION_STAFF
A,E=7|N=2,2400,960,4,2,2,1
B,E=7|N=7,2400,960,4,2,2,0
C,E=7|N=0,2400,960,4,1,1,1

SECTION_DAYS_OFF
A,3,4
B,6

SECTION_SHIFT_ON_REQUESTS
A,0,E,2
B,0,N,3

SECTION_SHIFT_OFF_REQUESTS
C,5,E,5
C,2,E,7

SECTION_COVER
""" + "".join(f"{day},E,1,100,1\n{day},N,{int(day == 2)},50,2\n" for day in range(7))

GRID = """\
employee,1,2,3,4,5,6,7
A,E,N,N,,,,
B,E,,,E,E,,
C,E,,,,,E,E
"""


def saved(folder, content, name="file"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path
