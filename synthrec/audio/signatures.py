"""What the first bytes of a file, or the ending of a headerless one, say of its format."""

import os
import re
from typing import NamedTuple

HEAD_BYTES = 400


class Container(NamedTuple):
    demuxer: str  # ffmpeg's name for it
    label: str
    has_clock: bool = False  # it may hold a video, whose sound may begin late
    is_direct: bool = False  # libsndfile reads it, or most kinds of it


_CONTAINERS = {
    rb"(RIF[FX]|RF64|BW64)....WAVE": Container("wav", "this kind of WAV", is_direct=True),
    rb"riff\x2e\x91\xcf\x11": Container("w64", "this kind of Wave64", is_direct=True),
    rb"FORM....AIF[FC]": Container("aiff", "this kind of AIFF", is_direct=True),
    rb"\.snd": Container("au", "this kind of AU", is_direct=True),
    rb"caff": Container("caf", "this kind of CAF", is_direct=True),
    rb"OggS": Container("ogg", "this kind of Ogg", is_direct=True),
    rb"fLaC": Container("flac", "this FLAC file, which may be damaged,", is_direct=True),
    rb"NIST_1A": Container("nistsphere", "this kind of SPHERE", is_direct=True),
    rb"....(ftyp(?!heic|heix|mif1|avif|crx )|moov|mdat|free|wide|skip)": Container("mov", "M4A, MP4 or MOV", True),
    rb"\x1a\x45\xdf\xa3": Container("matroska", "WebM or Matroska", True),
    rb"\x30\x26\xb2\x75": Container("asf", "WMA or WMV", True),
    rb"RIFF....AVI ": Container("avi", "AVI", True),
    rb"FLV\x01": Container("flv", "FLV", True),
    rb"\x00\x00\x01\xba": Container("mpeg", "MPEG video", True),
    rb"\x06\x0e\x2b\x34\x02\x05": Container("mxf", "MXF", True),
    rb"#!AMR": Container("amr", "AMR"),
    rb"wvpk": Container("wv", "WavPack"),
    rb"MAC [\x80-\xff]": Container("ape", "Monkey's Audio"),
}
# Headerless samples may begin like these by chance.
_WEAK = {
    rb"\xff[\xf0\xf1\xf8\xf9]": Container("aac", "AAC"),
    rb"\x0b\x77": Container("ac3", "AC-3"),
    rb"G.{187}G.{187}G|....G.{191}G.{191}G": Container("mpegts", "MPEG-TS video", True),
}
MP3 = Container("mp3", "this MP3", is_direct=True)


class Headerless(NamedTuple):
    rate: int | None  # None if the ending does not say
    subtype: str = ""  # libsndfile's name for the encoding; or else
    demuxer: str = ""  # ffmpeg's
    options: tuple[str, ...] = ()


_LINEAR_HZ = {12: 12000, 16: 16000, 24: 24000, 32: 32000, 44: 44100, 48: 48000, 96: 96000, 192: 192000}
_ENDINGS = {  # as Asterisk and sox have them
    "ulaw ul mu ulw mulaw": Headerless(8000, "ULAW"),
    "alaw al alw": Headerless(8000, "ALAW"),
    "sln slin": Headerless(8000, "PCM_16"),
    **{f"sln{name} slin{name}": Headerless(rate, "PCM_16") for name, rate in _LINEAR_HZ.items()},
    "gsm": Headerless(8000, "GSM610"),
    "vox": Headerless(8000, "VOX_ADPCM"),
    "g722 722": Headerless(16000, demuxer="g722"),
    "g723": Headerless(8000, demuxer="g723_1"),
    "g729": Headerless(8000, demuxer="g729"),
    **{f"g726-{8 * bits}": Headerless(8000, "", "g726le", ("-code_size", str(bits))) for bits in range(2, 6)},
    "raw pcm s16 sw": Headerless(None, "PCM_16"),
    "u8 ub": Headerless(None, "PCM_U8"),
    "s8 sb": Headerless(None, "PCM_S8"),
    "s24": Headerless(None, "PCM_24"),
    "s32": Headerless(None, "PCM_32"),
    "f32": Headerless(None, "FLOAT"),
    "f64": Headerless(None, "DOUBLE"),
}
_BY_ENDING = {ending: kind for endings, kind in _ENDINGS.items() for ending in endings.split()}


def container(head: bytes, surely: bool = False) -> Container | None:
    marks = _CONTAINERS if surely else _CONTAINERS | _WEAK
    return next((kind for mark, kind in marks.items() if re.match(mark, head, re.DOTALL)), None)


def headerless(name: str | os.PathLike[str]) -> Headerless | None:
    return _BY_ENDING.get(os.path.splitext(name)[1][1:].lower())


def rate_for(name: str | os.PathLike[str], rate: float | None) -> float | None:
    """A caller's `sample_rate` counts for a file only if that is named as raw samples."""
    return rate if headerless(name) else None


def id3_bytes(head: bytes) -> int:
    """The length of the ID3v2 tag that `head` begins with, or 0."""
    if not re.match(rb"ID3[\x02-\x04]..[\0-\x7f]{4}", head, re.DOTALL):
        return 0
    return 10 + 10 * bool(head[5] & 0x10) + sum(byte << 7 * at for at, byte in enumerate(head[9:5:-1]))
