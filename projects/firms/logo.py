"""An uploaded picture, made into a PNG that holds its pixels and nothing else."""

from io import BytesIO
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageFile, ImageOps

FORMATS = ["PNG", "JPEG", "WEBP"]
MOST_MEGABYTES = 2
MOST_MEGAPIXELS = 16
# 10 cm at 300 dots an inch.
LONGEST_SIDE = 1200


def clean_png(upload: IO[bytes]) -> bytes:
    most_bytes = MOST_MEGABYTES * 2**20
    content = upload.read(most_bytes + 1)
    if len(content) > most_bytes:
        raise ValidationError(_("The file is larger than %(most)s MB.") % {"most": MOST_MEGABYTES})
    try:
        picture = _decode(content)
    except Image.DecompressionBombError:
        message = _("The picture has more than %(most)s megapixels. Save it at a smaller size.")
        raise ValidationError(message % {"most": MOST_MEGAPIXELS}) from None
    except Exception:
        # Pillow's decoders raise errors of many kinds on a damaged file.
        raise ValidationError(_("The file is not a PNG, JPEG or WebP picture, or it is damaged.")) from None
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    encoded = BytesIO()
    Image.frombytes("RGBA", picture.size, picture.tobytes()).save(encoded, "PNG")
    return encoded.getvalue()


def _decode(content: bytes) -> Image.Image:
    # Importing WeasyPrint turns this on for the whole process.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    opened = Image.open(BytesIO(content), formats=FORMATS)
    # Only the header has been read so far.
    if opened.width * opened.height > MOST_MEGAPIXELS * 10**6:
        raise Image.DecompressionBombError
    picture = ImageOps.exif_transpose(opened)
    if picture.mode.startswith("I"):
        # Converting 16-bit greys would clip nearly all of them to white.
        picture = picture.point(lambda grey: grey / 257)
    return picture.convert("RGBA")
