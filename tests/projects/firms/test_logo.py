from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import ExifTags, Image, PngImagePlugin

from projects.firms.logo import clean_png

pytestmark = pytest.mark.both_databases

RED = (255, 0, 0, 255)
SVG = b'<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'


def picture(kind="PNG", size=(40, 20), mode="RGB", colour="red", **options):
    encoded = BytesIO()
    Image.new(mode, size, colour).save(encoded, kind, **options)
    return encoded.getvalue()


def cleaned(content):
    return Image.open(BytesIO(clean_png(BytesIO(content))))


def upload(client, content):
    return client.post("/firm/", {"name": "Sur", "address": "Lima", "logo": SimpleUploadedFile("logo.png", content)})


@pytest.mark.parametrize(("kind", "mode"), [("PNG", "P"), ("JPEG", "RGB"), ("JPEG", "CMYK"), ("WEBP", "RGBA")])
def test_every_kind_becomes_a_png(kind, mode):
    logo = cleaned(picture(kind, mode=mode, colour=(0, 255, 255, 0) if mode == "CMYK" else "red"))
    assert (logo.format, logo.size) == ("PNG", (40, 20))
    assert logo.getpixel((5, 5)) == pytest.approx(RED, abs=3)


def test_only_the_pixels_are_kept():
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Comment", "secreto")
    assert clean_png(BytesIO(picture(pnginfo=notes, icc_profile=b"perfil") + SVG)) == clean_png(BytesIO(picture()))


def test_transparency_and_sixteen_bit_greys_survive():
    assert cleaned(picture(mode="RGBA", colour=(255, 0, 0, 9))).getpixel((0, 0)) == (255, 0, 0, 9)
    assert cleaned(picture(mode="I;16", colour=100 * 257)).getpixel((0, 0)) == (100, 100, 100, 255)


def test_a_photograph_is_turned_upright_and_scaled_down():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    assert cleaned(picture("JPEG", (2400, 600), exif=exif)).size == (300, 1200)


def test_a_file_of_exactly_the_limit_is_taken():
    assert cleaned(picture().ljust(2 * 2**20, b"\0")).size == (40, 20)


REFUSED = {
    "svg": (SVG, "not a PNG, JPEG or WebP"),
    "gif": (picture("GIF"), "not a PNG, JPEG or WebP"),
    "cut png": (picture()[:60], "damaged"),
    "cut jpeg": (picture("JPEG", (400, 400))[:-500], "damaged"),
    "empty": (b"", "The file is empty"),
    "heavy": (picture().ljust(2 * 2**20 + 1, b"\0"), "larger than 2 MB"),
    "vast": (picture(size=(4001, 4000), mode="1", colour=0), "more than 16 megapixels"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_its_cause_and_keeps_the_old_logo_and_what_was_typed(administrator, case):
    content, cause = REFUSED[case]
    upload(administrator, picture())
    before = administrator.get("/firm/logo.png").content
    reply = upload(administrator, content)
    form = reply.context["form"]
    assert list(form.errors) == ["logo"]
    assert cause in reply.text
    assert form["address"].value() == "Lima"
    assert administrator.get("/firm/logo.png").content == before


def test_the_logo_is_the_firms_alone_and_stays_until_it_is_removed(administrator, stranger, firm):
    upload(administrator, picture("JPEG"))
    administrator.post("/firm/", {"name": "Norte", "address": "Piura"})
    firm.refresh_from_db()
    assert (firm.name, firm.address) == ("Norte", "Piura")
    served = administrator.get("/firm/logo.png")
    assert (served["Content-Type"], served.content[:4]) == ("image/png", b"\x89PNG")
    assert stranger.get("/firm/logo.png").status_code == 404
    administrator.post("/firm/logo/remove/")
    assert administrator.get("/firm/logo.png").status_code == 404
