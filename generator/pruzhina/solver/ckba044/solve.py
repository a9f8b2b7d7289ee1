"""A task of annex А, Б or В -> its Result."""

from dataclasses import replace

from pruzhina._errors import Problem, SpecError
from pruzhina._language import tr
from pruzhina.solver import symbols as q
from pruzhina.solver.advice import if_wanted
from pruzhina.solver.ckba044.annex import Annex, T
from pruzhina.solver.ckba044.design import Designer
from pruzhina.solver.materials.conditions import material_notes, material_sources, out_of_temperature_range
from pruzhina.solver.result import Result, Working


def solve_by(annex: Annex[T], task: T) -> Result:
    spec, figures = task.spec, task.figures
    working = Working(task.variant, figures.spring_class, figures.material.name)
    if stopped := out_of_temperature_range(figures, working):
        return stopped
    figures.require_all()
    designer = Designer(annex, task)
    outcome = designer.design()
    if outcome is None:
        key, stated = spec.diameter
        wire = tr("the thinnest wire of {name} is {value:g} mm", name=figures.material.name, value=figures.diameters[0])
        raise SpecError(
            Problem(
                key,
                tr(
                    "{key} = {stated}: must be at least three wire diameters, and {wire}",
                    key=key,
                    stated=stated,
                    wire=wire,
                ),
            )
        )

    trial = outcome.best
    sheet, d = trial.sheet, trial.sheet[q.d]
    working = replace(
        working, given=tuple(sheet.given), advice=if_wanted(designer.advice(trial)) if trial.failures else ()
    )
    if not trial.is_spring:
        return Result(spec, trial.checks, (), working)
    finish = annex.finish(task, trial)
    working = replace(
        working,
        stock_form=figures.material.stock_form(d),
        ends=finish.ends,
        quantities=sheet.quantities(finish.values),
        sections=sheet.sections(finish.plan),
        attempts=tuple(other.attempt for other in sorted(outcome.rejected, key=lambda other: other.sheet[q.d])),
        notes=(*task.loads.notes(sheet), *finish.notes, *material_notes(figures, d)),
        shape=finish.shape,
    )
    sources = dict.fromkeys((*material_sources(figures, d), *sheet.sources))
    return Result(spec, (*trial.checks, *finish.checks), tuple(sources), working)
