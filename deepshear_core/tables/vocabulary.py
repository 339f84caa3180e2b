"""What people call each column, in English and in simplified and traditional Chinese."""

import re
import unicodedata
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches

from .fields import FIELDS

# Besides these, every field answers to its own name and to its meaning.
NAMES = {
    "specimen": "specimen name, specimen id, specimen no, beam name, beam id, beam no, "
    "designation, 试件编号, 試件編號, 试件, 試件, 试件名称, 試體編號, 試體, 梁编号, 梁號, 梁号",
    "series": "test series",
    "b": "bw, beam width, 梁宽, 梁寬, 截面宽度, 斷面寬度",
    "h": "total depth, beam height, 梁高, 梁深, 截面高度, 斷面深度",
    "d": "h0, d_eff, 有效高度, 截面有效高度, 有效深度",
    "a": "shear span, 剪跨, 剪跨长度, 剪力跨度",
    "a/d": "a/h0, a/d ratio, shear span ratio, shear span to depth ratio, 剪跨比",
    "fc": "f'c, fc', fck, fcm, f_cyl, cylinder strength, 圆柱体抗压强度, 圓柱體抗壓強度",
    "fcu": "f_cube, fc_cube, fcu_k, cube strength, 立方体抗压强度, 立方體抗壓強度",
    "ft": "fct, fsp, splitting strength, 混凝土抗拉强度, 混凝土抗拉強度",
    "rho": "ρl, ρs, reinforcement ratio, 配筋率, 纵筋配筋率, 縱筋配筋率, 拉力鋼筋比",
    "As": "Ast, Asl, 纵筋面积, 縱筋面積",
    "fy": "fyl, 纵筋屈服强度, 主筋降伏強度",
    "rho_v": "ρsv, ρwv, ρsw, rv, stirrup ratio, 配箍率, 竖向腹筋配筋率, 垂直腹筋比",
    "fyv": "fyw, fyt, fysw, fvy, 箍筋屈服强度, 箍筋降伏強度",
    "rho_h": "ρsh, ρwh, rh, 水平腹筋配筋率, 水平腹筋比",
    "fyh": "fhy, 水平腹筋屈服强度, 水平腹筋降伏強度",
    "rho_c": "ρ', 受压钢筋配筋率, 壓力鋼筋比",
    "d_c": "d'",
    "load_plate": "w_tp, ab, loading plate, top plate, 加载板宽度, 加載板寬度",
    "support_plate": "w_bp, bottom plate, 支座板宽度, 支承板寬度",
    "span": "l0, effective span, 计算跨度, 計算跨度, 跨度",
    "Asv": "Asw, 箍筋面积, 箍筋面積",
    "s": "箍筋间距, 箍筋間距",
    "opening_width": "洞口宽度, 開孔寬度",
    "opening_height": "洞口高度, 開孔高度",
    "opening_diameter": "洞口直径, 開孔直徑",
    "frp_scheme": "scheme, 加固方式, 補強方式",
    "frp_plies": "nf, plies, layers, 层数, 層數",
    "frp_thickness": "tf, 单层厚度, 單層厚度",
    "frp_width": "wf, strip width, 条带宽度, 條帶寬度",
    "frp_gap": "clear gap, 条带净间距, 條帶淨間距",
    "frp_pitch": "pitch",
    "frp_height": "hf, 粘贴高度, 黏貼高度",
    "frp_modulus": "Ef, E_frp",
    "frp_strength": "ffu, f_frp",
    "frp_angle": "fibre angle, fiber angle",
    "V_test": "Vexp, Vu_exp, Vu_test, Vn_test, Vt, measured shear, 极限剪力, 極限剪力, "
    "实测剪力, 實測剪力",
}
# Looser names, which give way if the table also has one of those above.
LOOSE_NAMES = {
    "specimen": "name, beam, id, label, mark, test id, 编号, 編號",
    "series": "author, authors, reference, ref, source, researcher, study, 作者, 文献, 文獻, 来源",
    "b": "width",
    "h": "height",
    "a/d": "λ",
    "fc": "concrete strength, compressive strength, 混凝土强度, 混凝土強度",
    "V_test": "V, Vu, Vmax, Vult, shear, shear strength, 受剪承载力, 抗剪承载力, 剪力強度",
}
SPLITTING_NAMES = ("fsp", "splittingstrength")  # names of ft that cannot mean the axial strength
SERIAL_NUMBERS = "no, #, number, 序号, 序號"  # name the specimens if nothing else does
# Here the case matters: av is a clear shear span, and a_s the cover to the bars.
EXACT_NAMES = {"Av": "Asv", "A_v": "Asv", "a_s": None}


@dataclass(frozen=True)
class Doubt:
    """Names that do not say which of several fields they are. The likeliest comes first."""

    names: str
    fields: tuple[str, ...]
    question: str
    beside: str = ""  # the question arises only in a table that has this field


DOUBTS = (
    Doubt(
        "P, Pu, Pmax, Pexp, Ptest, Pult, Pu_exp, Pu_test, Fu, Fmax, load, total load, "
        "failure load, ultimate load, peak load, "
        "破坏荷载, 破壞荷載, 极限荷载, 極限荷載, 極限載重",
        ("2V", "V_test"),
        "it could be the shear or the total load",
    ),
    Doubt(
        "sf, s_frp, frp spacing, strip spacing, 条带间距, 條帶間距",
        ("frp_pitch", "frp_gap"),
        "GB 50608 means the clear gap by it, and ACI 440 the pitch",
    ),
    Doubt("ρw", ("rho", "rho_v"), "ACI means the main steel by it, and Eurocode the stirrups"),
    Doubt(
        "sv, sh",
        ("s",),
        "sv is usually the stirrups' spacing, but GB 50010 appendix G calls that sh, "
        "and the horizontal bars' spacing sv",
        beside="Asv",
    ),
    Doubt("spacing", ("s",), "it may or may not be the stirrups' spacing", beside="Asv"),
    Doubt("depth", ("h", "d"), "it could be the overall or the effective depth"),
    Doubt("lb, plate, bearing plate", ("load_plate", "support_plate"), "it could be either plate"),
    Doubt("n", ("frp_plies",), "it may or may not be the number of plies"),
    Doubt(
        "α, β, angle, orientation", ("frp_angle",), "it may or may not be the angle of the fibres"
    ),
)

# Names that need a heading, such as "Stirrups" over "ρ", and what each heading makes of them.
PARTS = {
    "ratio": "ρ, p, ratio",
    "strength": "fy, f, yield, yield strength, yield stress, strength",
    "area": "A, As, area",
    "spacing": "s, spacing",
    "width": "w, b, l, width, length",
    "height": "h, height, depth",
    "thickness": "t, thickness",
    "modulus": "E, modulus",
    "scheme": "type, configuration",
    "diameter": "diameter, dia, Ø",
    "x": "x",
    "y": "y",
}
_STEEL = r"[\s_]*(steel|(re)?bars?|reinf\w*\.?)"
HEADINGS: dict[str, dict[str, str]] = {
    "predict|calculat|flange": {},
    "horiz\\w*|skin|longitudinal web|水平\\w*筋": {"ratio": "rho_h", "strength": "fyh"},
    f"(compression|top){_STEEL}|受压\\w*筋": {"ratio": "rho_c", "height": "d_c"},
    "[cgab]?frp|碳纤维": {"spacing": "sf"}
    | {p: f"frp_{p}" for p in ("strength", "width", "height", "thickness", "modulus", "scheme")},
    "openings?|洞口|開孔": {p: f"opening_{p}" for p in ("width", "height", "diameter", "x", "y")},
    f"stirrups?|links|\\bties|vertical|transverse|(web|shear){_STEEL}|箍筋|[竖豎垂]\\w*筋": {
        "ratio": "rho_v",
        "strength": "fyv",
        "spacing": "s",
    },
    f"(main|tension|tensile|flexural|bottom){_STEEL}|longitudinal|[纵縱主]筋": {
        "ratio": "rho",
        "strength": "fy",
        "area": "As",
    },
}

# The specimen's shape, written beside any name of the concrete's strength, settles which it is.
SHAPES = {"fcu": "cubes?|cubic|立方[体體]?", "fc": "cylinders?|cylindrical|cyl|[圆圓]柱[体體]?"}
EITHER_SHAPE = Doubt("", ("fc", "fcu"), "it names both a cube and a cylinder")

# Other words for the values of a column of words.
WORDS = {
    "none": "no, control, unstrengthened, 0, 无, 無, 未加固",
    "side": "s, sides, side bonded, two sides, 侧面粘贴, 側面黏貼",
    "u": "u wrap, u wrapped, u jacket, u strip, u shaped, U形, U型",
    "u-anchored": "anchored u, anchored, U形锚固, U型錨固",
    "wrapped": "w, wrap, full wrap, fully wrapped, complete wrap, 封闭缠绕, 封閉纏繞",
    "one": "1, single",
    "both": "2, two",
    "lightweight": "light, lwc",
    "normal": "normal weight, nwc",
    "plain": "smooth, 光圆, 光面",
    "deformed": "ribbed, 带肋, 竹節",
}

_SPELLED = {"ρ": "rho", "γ": "gamma", "λ": "lambda", "α": "alpha", "β": "beta", "cfrp": "frp"}


def key(text: str) -> str:
    """A name without its case, spacing and subscript marks: ρ_v, rho v and RHO_V are one."""
    text = unicodedata.normalize("NFKC", re.sub("[′’‘´`ʹ]", "'", text)).casefold()
    for written, spelled in _SPELLED.items():
        text = text.replace(written, spelled)
    return re.sub(r"[\s_\-.,:/*{}$\\\u200b]", "", text)


def _keyed(names: dict[str, str], rank: int) -> dict[str, tuple[str, int]]:
    return {key(name): (field, rank) for field in names for name in names[field].split(", ")}


# A column's field and its rank; of two columns for one field, the lower rank is used.
_RANKED = (
    _keyed({"specimen": SERIAL_NUMBERS}, 3)
    | _keyed(LOOSE_NAMES, 2)
    | _keyed(NAMES, 1)
    | {key(text): (name, 1) for name, spec in FIELDS.items() for text in (spec.meaning, name)}
)
_DOUBTED = {key(name): doubt for doubt in DOUBTS for name in doubt.names.split(", ")}
_WORDS, _PARTS = _keyed(WORDS, 1), _keyed(PARTS, 1)


def field_named(text: str) -> tuple[str, int] | None:
    """The field that a name stands for, and how loosely."""
    if text in EXACT_NAMES:
        return (field, 1) if (field := EXACT_NAMES[text]) else None
    found = _RANKED.get(key(text))
    if found and len(key(text)) <= 3 and text.isascii():  # Ah is not a/h, nor a/b the plate ab
        divided = bool(re.search(r"\w\s*[/:]\s*\w", text))
        if "/" not in found[0]:
            return None if divided else found
        if not divided and re.fullmatch(r"A[ _]?[dh]0?|(?i:ah)", text.strip()):
            return None
    return found


def part_named(text: str) -> str:
    """The part that is left of a name without words such as "web bars", or ""."""
    return _PARTS.get(key(re.sub(f"(?i)web|shear|{_STEEL}|\\bof\\b", "", text)), ("",))[0]


def likeness(name: str, field: str) -> float:
    """From 0 to 1: how nearly a name, or a word of it, is one of a field's names."""
    names = [text for text, (its, _) in _RANKED.items() if its == field]
    if any(key(word) in names for word in re.split(r"[\s_,]+", name) if len(word) > 1):
        return 0.8
    within = len(key(name)) >= 4 and any(key(name) in text for text in names)  # Conc, Yield
    return max(0.55 * within, *(SequenceMatcher(None, key(name), text).ratio() for text in names))


def doubt_about(text: str) -> Doubt | None:
    return _DOUBTED.get(key(text))


def word(text: str, choices: tuple[str, ...]) -> str | None:
    """The choice that a cell means, if any."""
    for choice in choices:
        if key(text) == key(choice) or _WORDS.get(key(text), ("",))[0] == choice:
            return choice
    return None


def likely_words(text: str, choices: tuple[str, ...]) -> list[str]:
    """The choices that an unknown word resembles, the nearest first."""
    known = {name: its for name, (its, _) in _WORDS.items()} | {key(c): c for c in choices}
    return [known[n] for n in get_close_matches(key(text), known, 5, 0.5) if known[n] in choices]
