"""What is said of a layout that is assumed, or that does not suit its member."""

import pytest

import calcsheets

BOLTS = {"D": "3/4 in", "species": "DF-L", "size_m": "4x8", "size_s": "2x8"}
ACROSS = {"theta_m": "90 deg"}
REMARKS = [
    (ACROSS | {"edge_distance": "2 in"}, {"loaded_edge": "4 in"}, "add up to 6 in"),
    ({"per_row": 2, "grade": "No.2"}, {"grade": None}, "E_m is not entered"),
    ({"end_distance": "6 in"}, {"end_distance": None}, "at least 5.25 in is assumed"),
    ({"grade": "No.2"}, {"grade": None}, "row tear-out of the side member not checked"),
    (ACROSS | {"P_W": "300 lb"}, {"P_W": "-300 lb"}, "the load reverses"),
    (ACROSS | {"grade": "No.2", "loaded_edge": "4 in"}, {"loaded_edge": None}, "with the least loaded edge distance"),
    ({"load": "2000 lb"}, {"load": "50000 lb"}, "count_required is not given"),
]


@pytest.mark.parametrize(("start", "change", "words"), REMARKS, ids=[words for *_, words in REMARKS])
def test_a_bolt_remark_comes_with_its_cause(start, change, words):
    def said(inputs):
        result = calcsheets.load("bolt").evaluate({k: v for k, v in (BOLTS | inputs).items() if v is not None})
        return words in " ".join(str(result).split())

    assert (said(start), said(start | change)) == (False, True)
