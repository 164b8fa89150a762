import gettext

import pytest

from tools.catalogues import Catalogue, catalogues
from tools.extraction import extract
from tools.messages import problems, update


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")


def translated(root, english, spanish, package="projects"):
    write(root, {f"{package}/views.py": f"_({english!r})"})
    catalogue = Catalogue(package, "django", root)
    write(root, {catalogue.path: f'msgid "{english}"\nmsgstr "{spanish}"\n'})
    return catalogue


def test_each_string_goes_to_its_packages_catalogue(tmp_path):
    write(
        tmp_path,
        {
            "templates/base.html": "{% translate 'base' %}",
            "templates/firms/login.html": "{% translate 'login' %}",
            "projects/firms/forms.py": "_('form')",
            "projects/views.py": "_('view'); Text('borrowed')",
            "loads/units.py": "Text('unit')",
            "loads/codes/peru/__init__.py": "Text('aligerado')",
        },
    )
    assert {item.package: [source.text for source in extract(item)] for item in catalogues(tmp_path)} == {
        "cargas": ["base"],
        "projects": ["view"],
        "projects/firms": ["form", "login"],
        "reports": [],
        "loads": ["borrowed", "unit"],
        "loads/codes/peru": ["aligerado"],
    }


def test_updating_keeps_translations_drops_old_strings_and_is_stable(tmp_path):
    long = "word " * 40
    catalogue = translated(tmp_path, "Area", "Área")
    write(tmp_path, {"projects/old.py": "_('Old')"})
    update(catalogue)
    write(tmp_path, {"projects/old.py": f"_('{long}'); ngettext('5 % floor', 'floors', n)"})
    update(catalogue)
    text = catalogue.path.read_text(encoding="utf-8")
    assert f'msgid "{long}"\n' in text
    assert 'msgstr[1] ""' in text
    assert not any(unwanted in text for unwanted in ["Old", "#:", "#,", "#~", "Date"])
    update(catalogue)
    assert catalogue.path.read_text(encoding="utf-8") == text
    catalogue.compile()
    assert gettext.translation("django", tmp_path / "projects/locale", ["es"]).gettext("Area") == "Área"


@pytest.mark.parametrize(
    ("english", "spanish", "problem"),
    [
        ("Floor", "", "not translated"),
        ("{n} floors", "{m} pisos", "placeholders differ"),
        ("%(n)s floors", "pisos", "placeholders differ"),
        ("%s of %s", "%s", "placeholders differ"),
        ("5%%", "5 %", "placeholders differ"),
        ("{a} in {b}, 5 % slope", "en {b}, {a}, 5 % de pendiente", None),
    ],
)
def test_problems(tmp_path, english, spanish, problem):
    assert list(problems(translated(tmp_path, english, spanish))) == ([f"{problem}: {english!r}"] if problem else [])


def test_a_string_shared_by_two_packages_has_one_translation(tmp_path):
    translated(tmp_path, "Floor", "Piso", "reports")
    assert list(problems(translated(tmp_path, "Floor", "Nivel"))) == ["translated differently in reports: 'Floor'"]
    catalogue = translated(tmp_path, "Floor", "")
    update(catalogue)
    assert list(problems(catalogue)) == []
