"""Small signed memos, and the things that other programs do to them."""

import io
import json
from functools import cache

from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.keys import load_private_key_from_pemder_data
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko_certvalidator.registry import SimpleCertificateStore

import loads
from reports.boxes import SIGNATURE_BOXES
from reports.pdf import Attachment, to_archival_pdf
from reports.signing.library import fields, signers
from tests.certificates import person
from tests.documents import one_area

LEFT, RIGHT = (box.in_points for box in SIGNATURE_BOXES)
_PAGES = "<title>M</title><p>Portada</p><p style='break-before: page'>L = 200</p><p style='break-before: page'>Fin</p>"


def results():
    return loads.as_json(loads.calculate(one_area()))


def holding(**files):
    """Three pages, and these attachments. What is not bytes is written as JSON."""
    contents = {name: each if isinstance(each, bytes) else json.dumps(each).encode() for name, each in files.items()}
    return to_archival_pdf(
        _PAGES, {}, [Attachment(f"{name}.json", each, "Data", "") for name, each in contents.items()]
    )


@cache
def unsigned():
    return holding(project=one_area(), results=results())


@cache
def signed():
    return sign(unsigned(), person(), box=LEFT)


def sign(pdf, identity=None, *, box=None, page=0, timestamper=None, field=None, change=None, **options):
    """As an outside program would. `change` is made in the same update, and `field` is one that is there already."""
    identity = identity or person("Iván Soto")
    key = identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    chain = SimpleCertificateStore.from_certs(each.asn1 for each in identity.chain)
    signer = signers.SimpleSigner(identity.certificate.asn1, load_private_key_from_pemder_data(key, None), chain)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    if change:
        change(writer)
    name = field or f"Signature{len(pdf)}"
    spec = None if field else fields.SigFieldSpec(name, on_page=page, box=box)
    metadata = signers.PdfSignatureMetadata(field_name=name, **options)
    return signers.sign_pdf(writer, metadata, signer, timestamper, new_field_spec=spec).getvalue()


def updated(pdf, change):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    change(writer)
    writer.write(output)
    return output.getvalue()


def pdf_object(source):
    return generic.read_object(io.BytesIO(source.encode() + b" "), generic.TrailerReference(None))


def _page(writer, index=1):
    return writer.find_page_for_modification(index)[0].get_object()


def _white():
    return generic.StreamObject(pdf_object("<< /Subtype /Form /BBox [0 0 999 999] >>"), b"1 g 0 0 999 999 re f")


def _replace(writer, reference, new):
    writer.objects[reference.generation, reference.idnum] = new


def paint(writer):
    writer.add_stream_to_page(1, writer.add_object(_white()))


def replace_content(writer):
    _replace(writer, _page(writer).raw_get("/Contents"), _white())


def change_resources(writer):
    resources = _page(writer)["/Resources"]
    resources["/Font"] = pdf_object("<< >>")
    writer.update_container(resources)


def crop(writer):
    _page(writer)["/CropBox"] = pdf_object("[0 0 100 100]")
    writer.update_container(_page(writer))


def annotate(writer, entries="/Subtype /FreeText /Contents (L = 100)"):
    annotation = pdf_object(f"<< /Type /Annot /Rect [0 700 500 800] /F 4 {entries} >>")
    annotation["/AP"] = generic.DictionaryObject({generic.NameObject("/N"): writer.add_object(_white())})
    reference = writer.add_object(annotation)
    writer.register_annotation(writer.find_page_for_modification(1)[0], reference)
    return reference


def _add_field(writer, entries):
    reference = annotate(writer, f"/Subtype /Widget /T (Added) {entries}")
    if "/AcroForm" not in writer.root:
        writer.root["/AcroForm"] = pdf_object("<< /Fields [] >>")
        writer.update_root()
    writer.root["/AcroForm"]["/Fields"].append(reference)
    writer.update_container(writer.root["/AcroForm"]["/Fields"])


def add_text_field(writer):
    _add_field(writer, "/FT /Tx /V (100)")


def add_empty_signature_field(writer):
    _add_field(writer, "/FT /Sig")


def replace_attachment(writer):
    file = writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1].get_object()
    _replace(writer, file["/EF"].raw_get("/F"), generic.StreamObject(stream_data=b'{"name": "Otro"}'))


def remove_page(writer):
    pages = writer.root["/Pages"]
    pages["/Kids"].pop()
    pages["/Count"] = generic.NumberObject(len(pages["/Kids"]))
    writer.update_container(pages)


def reorder_pages(writer):
    writer.root["/Pages"]["/Kids"].reverse()
    writer.update_container(writer.root["/Pages"])


def add_script(writer):
    writer.root["/OpenAction"] = pdf_object("<< /S /JavaScript /JS (1) >>")
    writer.update_root()


OF_THE_CONTENT = [
    paint,
    replace_content,
    change_resources,
    crop,
    annotate,
    add_text_field,
    add_empty_signature_field,
    replace_attachment,
    remove_page,
    reorder_pages,
    add_script,
]


def last_field(writer):
    return writer.root["/AcroForm"]["/Fields"][-1].get_object()


def repaint_stamp(writer):
    _replace(writer, last_field(writer)["/AP"].raw_get("/N"), _white())


def swap_stamp(writer):
    last_field(writer)["/AP"] = generic.DictionaryObject({generic.NameObject("/N"): writer.add_object(_white())})
    writer.update_container(last_field(writer))


def stretch_stamp(writer):
    last_field(writer)["/Rect"] = pdf_object("[306 62 539 200]")
    writer.update_container(last_field(writer))


def hide_stamp(writer):
    last_field(writer)["/F"] = generic.NumberObject(2)
    writer.update_container(last_field(writer))


def repeat_stamp(writer):
    writer.register_annotation(writer.find_page_for_modification(1)[0], writer.root["/AcroForm"]["/Fields"].raw_get(-1))


def unlist_signature(writer):
    writer.root["/AcroForm"]["/Fields"].pop()
    writer.update_container(writer.root["/AcroForm"]["/Fields"])


OF_A_SIGNATURE = [repaint_stamp, swap_stamp, stretch_stamp, hide_stamp, repeat_stamp, unlist_signature]
