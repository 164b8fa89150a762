from loads.document import WHOLE_LOADS, LoadType


def having(trait):
    return " ".join(load for load in WHOLE_LOADS if getattr(load, trait))


def test_each_type_says_how_it_acts():
    assert having("is_variable") == "L Lr S R T F"
    assert having("is_reversible") == "T Wx Wy Ex Ey Wrx Wry"
    assert having("may_be_absent") == "L Lr S R T H F"


def test_where_it_helps_a_variable_load_is_absent_and_dead_load_at_its_least():
    loads = LoadType.DEAD, LoadType.LIVE, LoadType.LIQUID, LoadType.EARTH, LoadType.WIND_X
    assert [load.where_favourable(10, 8) for load in loads] == [8, 0, 0, 10, 10]
