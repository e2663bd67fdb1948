"""Pictures, such as a logo: read from PNG or JPEG, and made fit to print."""

from base64 import b64encode
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:  # a chart without a picture must not wait for Pillow to load
    from PIL.Image import Image

_MOST_PIXELS = 50_000_000
_LONGEST_SIDE = 1200  # pixels, which print 100 mm at 300 dpi
_NEARLY_WHITE = 245  # of 255

Encoding = Literal["png", "jpeg"]


class PictureError(ValueError):
    """A picture cannot be used."""


@dataclass(frozen=True)
class Picture:
    """Upright, in 8-bit grey or RGB, with or without transparency."""

    content: bytes
    encoding: Encoding
    width: int  # pixels
    height: int

    @property
    def address(self) -> str:
        """The whole picture as an address, by which SVG and HTML hold it."""
        return f"data:image/{self.encoding};base64,{b64encode(self.content).decode()}"

    def image(self) -> "Image":
        from PIL import Image

        return Image.open(BytesIO(self.content))


def read_picture(content: bytes, grey: bool = False) -> Picture:
    """The picture in a file, without its blank margins and without a camera's notes."""
    from PIL import Image

    image, encoding = _decoded(content)
    on_paper = Image.new("RGB", image.size, "white")
    on_paper.paste(image, mask=image)
    inked = on_paper.point(lambda level: 255 * (level < _NEARLY_WHITE)).getbbox()
    if inked is None:
        raise PictureError("it would not show on white paper; give a darker version")
    image = image.crop(inked)  # first, so that a small logo on a large ground stays sharp
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    transparent = any(image.getchannel("A").histogram()[:255])
    mode = "L" if grey else "RGB"
    return _encoded(image.convert(f"{mode}A" if transparent else mode), encoding)


@lru_cache(maxsize=8)
def scaled_down(picture: Picture, width: int) -> Picture:
    """No more than `width` pixels wide, unless that would make it no shorter to store."""
    image = picture.image()
    image.thumbnail((max(width, 1), picture.height))
    return min(picture, _encoded(image, picture.encoding), key=lambda one: len(one.content))


def _decoded(content: bytes) -> tuple["Image", Encoding]:
    """In RGBA, and upright."""
    from PIL import Image, ImageOps

    too_large = PictureError(f"it has over {_MOST_PIXELS // 10**6} million pixels; scale it down")
    try:
        file = Image.open(BytesIO(content), formats=("PNG", "JPEG"))
        if file.width * file.height > _MOST_PIXELS:
            raise too_large
        image = _in_rgba(ImageOps.exif_transpose(file) or file)
    except (PictureError, Image.DecompressionBombError):
        raise too_large from None
    except Exception as error:  # Pillow fails in many ways on a damaged file
        raise PictureError(
            "it is not a PNG or JPEG picture, or it is damaged; save it again as PNG or JPEG"
        ) from error
    return image, "png" if file.format == "PNG" else "jpeg"


def _in_rgba(image: "Image") -> "Image":
    if image.mode.startswith("I"):  # 16-bit grey, which a plain conversion would clip to white
        image = image.convert("I").point(lambda level: level / 257).convert("L")
    converted = image.convert("RGBA")
    if profile := image.info.get("icc_profile"):
        from PIL import ImageCms

        source = image if image.mode == "CMYK" else converted
        with suppress(ImageCms.PyCMSError):  # a damaged profile leaves the colours as stored
            screen = ImageCms.createProfile("sRGB")
            managed = ImageCms.profileToProfile(source, BytesIO(profile), screen, outputMode="RGB")
            assert managed is not None
            managed.putalpha(converted.getchannel("A"))
            converted = managed
    converted.info = {}
    return converted


def _encoded(image: "Image", encoding: Encoding) -> Picture:
    file = BytesIO()
    image.save(file, encoding, quality=90, subsampling=0)
    return Picture(file.getvalue(), encoding, image.width, image.height)
