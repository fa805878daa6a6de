import pytest

from tests.terminal import flangedb_command

TOML = '# Вал\r\nshaft_diameter_mm = 340\r\nTorque-kNm = 300,5  # кН·м\r\nbolt_type = "Конический"\r\n'
JSON = '{"shaft_diameter_mm": 340, "torque_knm": "300,5", "bolt_type": "конический"}'

YAML = "---\n# Вал\nshaft_diameter_mm: 340\nTorque-kNm: 300,5  # кН·м\nbolt_type: Конический\n"


def run(path, *flags):
    return flangedb_command("calc", "preload", "--input", path, "--json", *flags)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize(("name", "text"), [("in.toml", TOML), ("in.json", JSON), ("in.txt", JSON), ("in.yaml", YAML)])
def test_files_as_people_save_them(tmp_path, encoding, name, text):
    (tmp_path / name).write_bytes(text.encode(encoding))
    inputs = run(tmp_path / name, "--shaft-diameter-mm", "360").json["inputs"]
    assert (inputs["shaft_diameter_mm"], inputs["torque_knm"], inputs["bolt_type"]) == (360, 300.5, "conical")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("shaft_diameter_mm = 340\ntorque_knm = 1\nthrust_n = 5", ["thrust_n", "did you mean thrust_kn"]),
        ("shaft_diameter_mm = 340\ntorque_knm = nan", ["torque_knm", "finite"]),
        ("shaft_diameter_mm = 340\ntorque_knm = 1,250", ["torque_knm", "two ways"]),
        ("series = shaft", ["line 1", "series = shaft"]),
        ('{"torque_knm": 1, "torque_knm": 2}', ["torque_knm", "twice"]),
        ("torque_knm = 1\nTorque-kNm = 2", ["torque_knm", "twice"]),
        ("torque_knm = 1\ntorque_knm = 2", ["torque_knm", "twice"]),
        ("torque_knm = 1\n[loads]\nthrust_kn = 6000", ["loads", "section"]),
        ("torque_knm = 1\n[[case]]\nthrust_kn = 6000", ["case", "section"]),
        ('{"torque_knm": 1}\n{"thrust_kn": 6000}', ["line 2"]),
        ("torque_knm = 300,5\nthrust_kn = 6.000", ["thrust_kn", "two ways", "6000"]),
        pytest.param("\n" * 40_000 + "series = shaft", ["line 40001"], id="blank lines"),
        pytest.param("a" + ".a" * 40_000 + " = 1", ["too deeply"], id="dotted key"),
        ("\x00\x01\x02", ["not text"]),
    ],
)
def test_bad_files(tmp_path, text, words):
    (tmp_path / "in.toml").write_text(text, encoding="utf-8")
    run(tmp_path / "in.toml").assert_refused(*words)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("thrust_kn: 6000\nthrust_kn: 1", ["thrust_kn", "twice"]),
        ("torque_knm: 1\n---\nthrust_kn: 6000", ["line 2", "second document"]),
        ("loads:\n  thrust_kn: 6000", ["loads", "section"]),
        ("torque_knm: &a 1\nthrust_kn: *a", ["line 2"]),
        ("- 1", ["names with values"]),
        ("torque_knm: [1", ["YAML", "line 1"]),
    ],
)
def test_bad_yaml(tmp_path, text, words):
    (tmp_path / "in.yml").write_text(text, encoding="utf-8")
    run(tmp_path / "in.yml").assert_refused(*words)


def test_yaml_makes_no_octal_number(tmp_path):
    (tmp_path / "in.yml").write_text("shaft_diameter_mm: 0340\ntorque_knm: 010")
    inputs = run(tmp_path / "in.yml").json["inputs"]
    assert (inputs["shaft_diameter_mm"], inputs["torque_knm"]) == (340, 10)


def test_a_missing_file(tmp_path):
    run(tmp_path / "none.toml").assert_refused("cannot read", "none.toml")
