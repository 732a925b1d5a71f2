"""Turns one kernel's PTX into a shared library for the stand-in driver, and prints the library's path.

NVIDIA's assembler must accept the PTX first, as in a real driver.
A CUDA thread becomes a C function that returns at each barrier or shuffle, and goes on from there when called again.
"""

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

REGISTER_TYPES = {"p": "pred", "r": "u32", "rd": "u64", "f": "f32"}
SPECIAL_REGISTERS = {
    "%tid.x": "self->index", "%ctaid.x": "self->group", "%ntid.x": "self->group_size",
    "%dynamic_smem_size": "self->shared_bytes",
}
COMPARISONS = {
    "eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "lo": "<", "ls": "<=", "hi": ">", "hs": ">=",
}
OPPOSITES = {"equ": "!=", "ltu": ">=", "leu": ">", "gtu": "<=", "geu": "<", "neu": "=="}

# {0} and so on are the inputs. {u} is the unsigned type of the same width, in which overflow is defined.
INTEGER_FORMULAS = {
    "add": "({u}){0} + {1}", "sub": "({u}){0} - {1}", "mul.lo": "({u}){0} * {1}", "mad.lo": "({u}){0} * {1} + {2}",
    "mul.wide": "(u64){0} * {1}", "div": "{0} / {1}", "rem": "{0} % {1}", "neg": "-({u}){0}",
    "min": "{0} < {1} ? {0} : {1}", "max": "{0} > {1} ? {0} : {1}",
    "and": "{0} & {1}", "or": "{0} | {1}", "xor": "{0} ^ {1}", "shl": "{0} << {1}", "shr": "{0} >> {1}", "mov": "{0}",
}
FLOAT_FORMULAS = {
    "add": "{0} + {1}", "sub": "{0} - {1}", "mul": "{0} * {1}", "div.rn": "{0} / {1}", "rcp.rn": "1 / {0}",
    "sqrt.rn": "sqrtf({0})", "min": "fminf({0}, {1})", "max": "fmaxf({0}, {1})", "neg": "-{0}", "abs": "fabsf({0})",
    "mov": "{0}",
}


class Translation:
    def __init__(self, ptx: str) -> None:
        self.addresses: dict[str, int] = {}
        self.labels: dict[str, str] = {}
        self.registers: list[str] = []
        self.shared_bytes = 0
        self.parameter_bytes = 0
        self.waits = 0
        limit = re.search(r"^\.maxntid (\d+)", ptx, re.MULTILINE)
        self.max_threads = int(limit[1]) if limit else 1024

        # A kernel whose launch sizes its shared memory has no other.
        self.addresses.update((name, 0) for name in re.findall(r"^\.extern \.shared .* (\w+)\[\];", ptx, re.MULTILINE))
        self.body = [self.line(line.strip().rstrip(";")) for line in ptx.splitlines() if line.startswith("\t")]

    def source(self) -> str:
        limits = f"{self.shared_bytes}, {self.parameter_bytes}, {self.max_threads}"
        return "\n".join([
            '#include "kernel.h"',
            f"struct registers {{ {' '.join(self.registers)} }};",
            "static int run(struct thread *self) {",
            "struct registers *restrict r = self->registers;",
            "uint8_t *at;",
            "switch (self->resume) { case 0:",
            *self.body,
            "} return DONE; }",
            f"struct kernel kernel = {{ run, sizeof(struct registers), {limits} }};",
        ])

    def line(self, text: str) -> str:
        if text.startswith("."):
            self.declare(text)
            return ""
        if text.endswith(":"):
            return f"{self.label(text[:-1])}: ;"
        if guarded := re.fullmatch(r"@(!?)(%p\d+)\s+(.*)", text):
            return f"if ({guarded[1]}{self.read(guarded[2], 'pred')}) {{ {self.line(guarded[3])} }}"
        opcode, *operands = re.findall(r"[^\s,{}\[\]]+", text)
        return self.instruction(opcode, operands)

    def declare(self, text: str) -> None:
        if bank := re.fullmatch(r"\.reg \.\w+\s+%(\w+)<(\d+)>", text):
            self.registers.append(f"{REGISTER_TYPES[bank[1]]} {bank[1]}[{bank[2]}];")
        elif array := re.fullmatch(r"\.shared \.align (\d+) \.b8 (\w+)\[(\d+)\]", text):
            start = self.shared_bytes + -self.shared_bytes % int(array[1])
            self.addresses[array[2]] = start
            self.shared_bytes = start + int(array[3])
        elif parameter := re.fullmatch(r"\.param \.align \d+ \.b8 (\w+)\[(\d+)\]", text):
            self.addresses[parameter[1]] = 0
            self.parameter_bytes = int(parameter[2])
        else:
            raise ValueError(f"unknown declaration {text}")

    def label(self, name: str) -> str:
        """ILGPU's names differ from run to run, which would defeat the cache."""
        return self.labels.setdefault(name, f"label{len(self.labels)}")

    def instruction(self, opcode: str, operands: list[str]) -> str:
        name, _, kind = opcode.rpartition(".")
        match opcode.split("."):
            case ["ret"]:
                return "return DONE;"
            case ["bra"] | ["bra", "uni"]:
                return f"goto {self.label(operands[0])};"
            case ["bar", "sync"]:
                return self.wait("AT_BARRIER", sent="0")
            case ["bar", "warp", "sync"]:
                return "self->lane_mask = 0;" + self.wait("AT_SHUFFLE", sent="0")
            case ["bar", "red", "or", "pred"]:
                vote = self.wait("AT_BARRIER", sent=self.read(operands[2], kind))
                return vote + self.write(operands[0], kind, "self->received")
            case ["shfl", "sync", "bfly", "b32"]:
                mask = f"self->lane_mask = {self.read(operands[2], kind)};"
                shuffle = self.wait("AT_SHUFFLE", sent=self.read(operands[1], kind))
                return mask + shuffle + self.write(operands[0], kind, "self->received")
            case ["ld", space, *_]:
                *targets, address = operands
                loads = [self.write(target, kind, f"(({kind} *)at)[{place}]") for place, target in enumerate(targets)]
                return self.locate(space, address, kind, len(targets)) + "".join(loads)
            case ["st", space, *_]:
                address, *values = operands
                stores = [f"(({kind} *)at)[{place}] = {self.read(value, kind)};" for place, value in enumerate(values)]
                return self.locate(space, address, kind, len(values)) + "".join(stores)
            case ["cvt", *_, target_kind, _]:
                return self.write(operands[0], target_kind, self.read(operands[1], kind))
            case ["not", "pred"]:
                return self.write(operands[0], "pred", f"!{self.read(operands[1], 'pred')}")
            case ["selp", _]:
                then, otherwise = (self.read(operand, kind) for operand in operands[1:3])
                return self.write(operands[0], kind, f"{self.read(operands[3], 'pred')} ? {then} : {otherwise}")
            case ["setp", test, _]:
                left, right = (self.read(operand, kind) for operand in operands[1:])
                if test in OPPOSITES:  # These hold for NaN.
                    return self.write(operands[0], "pred", f"!({left} {OPPOSITES[test]} {right})")
                return self.write(operands[0], "pred", f"{left} {COMPARISONS[test]} {right}")
        formula = (FLOAT_FORMULAS if kind == "f32" else INTEGER_FORMULAS)[name]
        inputs = [self.read(operand, kind) for operand in operands[1:]]
        result_kind = "u64" if name == "mul.wide" else kind
        return self.write(operands[0], result_kind, formula.format(*inputs, u=f"u{kind[1:]}"))

    def wait(self, stop: str, sent: str) -> str:
        self.waits += 1
        return f"self->sent = {sent}; WAIT({stop}, {self.waits}); "

    def locate(self, space: str, address: str, kind: str, count: int) -> str:
        base, _, offset = address.partition("+")
        return f"AT_{space}({self.read(base, 'u64')} + {offset or 0}, {count * int(kind[1:]) // 8}); "

    def read(self, operand: str, kind: str) -> str:
        if operand.lower().startswith("0f"):
            bits = f"0x{operand[2:]}u"
            return f"as_float({bits})" if kind == "f32" else bits
        if operand.startswith("%f"):
            return register(operand) if kind == "f32" else f"as_bits({register(operand)})"
        word = register(operand) if operand.startswith("%") else f"{self.addresses.get(operand, operand)}ull"
        return f"as_float({word})" if kind == "f32" else f"({kind}){word}"

    @staticmethod
    def write(target: str, kind: str, value: str) -> str:
        value = f"({kind})({value})"
        if target.startswith("%f") != (kind == "f32"):
            value = f"as_bits({value})" if kind == "f32" else f"as_float({value})"
        return f"{register(target)} = {value};"


def register(name: str) -> str:
    return SPECIAL_REGISTERS.get(name) or re.sub(r"%([a-z]+)(\d+)", r"r->\1[\2]", name)


def build(path: Path, cache: Path, assembler: str, gpu: str) -> Path:
    ptx = path.read_text()
    here = Path(__file__).parent
    recipe = "".join(file.read_text() for file in [Path(__file__), *sorted(here.glob("*.h"))])
    library = cache / f"{hashlib.sha256((recipe + assembler + gpu + ptx).encode()).hexdigest()}.so"
    if not library.exists():
        if assembler:
            subprocess.run([assembler, f"--gpu-name={gpu}", path, "--output-file", os.devnull], check=True)

        # Other processes share the cache, so the library appears whole or not at all.
        partial = library.with_suffix(f".{os.getpid()}")
        flags = ["-Og", "-shared", "-fPIC", "-fno-strict-aliasing", "-fno-math-errno", f"-I{here}"]
        source = Translation(ptx).source()
        subprocess.run(["cc", *flags, "-xc", "-", "-o", partial, "-lm"], input=source, text=True, check=True)
        partial.replace(library)
    return library


if __name__ == "__main__":
    print(build(Path(sys.argv[1]), cache=Path(sys.argv[2]), assembler=sys.argv[3], gpu=sys.argv[4]), end="")
