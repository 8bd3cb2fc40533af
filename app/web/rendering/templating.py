"""Jinja, set up to do once what is the same on every page."""

import operator
from collections.abc import Callable, MutableMapping
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, nodes
from jinja2.compiler import CodeGenerator, Frame
from jinja2.ext import GETTEXT_FUNCTIONS
from jinja2.visitor import NodeTransformer
from markupsafe import Markup, escape

from app.resources import TEMPLATES


class _Folder(NodeTransformer):
    def __init__(self, constants: dict[str, Callable[[str], str]]) -> None:
        self.constants = constants

    def visit_Call(self, call: nodes.Call) -> nodes.Node:  # noqa: N802
        match call:
            case nodes.Call(
                node=nodes.Name(name=name),
                args=[nodes.Const(value=str(text))],
                kwargs=[],
                dyn_args=None,
                dyn_kwargs=None,
            ) if name in self.constants:
                html = str(escape(self.constants[name](text)))
                return nodes.TemplateData(html, lineno=call.lineno, environment=call.environment)
        return self.generic_visit(call)


class _Compiler(CodeGenerator):
    environment: "Templates"

    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:  # noqa: N802
        super().visit_Template(_Folder(self.environment.constants).visit(node), frame)

    def visit_Call(self, node: nodes.Call, frame: Frame, forward_caller: bool = False) -> None:  # noqa: N802
        """Jinja asks at each call whether the function wants the context. Only gettext does."""
        if forward_caller or getattr(node.node, "name", "") in GETTEXT_FUNCTIONS:
            super().visit_Call(node, frame, forward_caller=forward_caller)
            return
        self.write("environment.invoke(")
        self.visit(node.node, frame)
        self.signature(node, frame)
        self.write(")")

    def _output_child_pre(self, node: nodes.Expr, frame: Frame, finalize: Any) -> None:
        self.write("environment.escaped(")


def _escaped(value: object) -> str:
    """`escape`, without making new markup of what is safe as it stands."""
    if type(value) is Markup or (type(value) is str and (value.isidentifier() or value.isalnum())):
        return value
    return escape(value)


class Templates(Environment):
    """In one language, and always escaping.

    A call to one of `constants` with a literal text is made when compiling.
    """

    code_generator_class = _Compiler

    def __init__(self, translate: Callable[[str], str], **constants: Callable[[str], str]) -> None:
        super().__init__(
            loader=FileSystemLoader(TEMPLATES),
            autoescape=True,
            auto_reload=False,
            cache_size=-1,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            extensions=["jinja2.ext.i18n"],
        )
        self.install_gettext_callables(  # type: ignore[attr-defined]
            translate, lambda one, many, n: translate(one if n == 1 else many), newstyle=True
        )
        self.invoke, self.escaped = operator.call, _escaped
        self.globals.update(constants)
        self.constants = constants | {"_": lambda text: Markup(translate(text)) % {}}

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """A plain dict: Jinja's chain of two is slow to copy, and each import copies it."""
        return {**self.globals, **(d or {})}
