"""Diagrams as native charts over the working's columns."""

from __future__ import annotations

from functools import partial
from typing import Any

from openpyxl.chart import ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun

from ...ir.program import Diagram
from ...runtime.library import Failure
from ...text.characters import for_excel
from ..formulas.places import Area
from .calc_layout import BODY, CLAUSE, CalcLayout
from .page import PAGE_HEIGHT
from .styles import BAD, GRAY, INK
from .tab import Tab

_LEAST, _MOST = 84, 135  # points of a chart's height
_COLUMNS = ((0, BODY + 3), (BODY + 3, CLAUSE))


def reserve_charts(layout: CalcLayout) -> list[int]:
    """Leave room for the charts, on the first page if they are legible in what is left. Returns each pair's row."""
    page, pairs = layout.page, len(layout.program.diagrams[::2])
    if not pairs:
        return []
    room = (PAGE_HEIGHT - page.height_of(1, page.row)) // pairs - 1
    height = min(room, _MOST) if room >= _LEAST else _MOST
    return [page.advance(0, may_break=n == 0, more=height) for n in range(pairs)]


def write_charts(layout: CalcLayout, rows: list[int], zeros: Area) -> None:
    """Draw the charts in their reserved rows. `zeros` is a column of zeros, for the marks on the axis."""
    for n, diagram in enumerate(layout.program.diagrams):
        chart, (left, right), row = _chart(layout, diagram, zeros), _COLUMNS[n % 2], rows[n // 2]
        anchor: Any = TwoCellAnchor(_from=AnchorMarker(col=left, row=row - 1), to=AnchorMarker(col=right, row=row))
        layout.page.sheet.add_chart(chart, anchor)


def _words(size: int, bold: bool = False) -> ParagraphProperties:
    return ParagraphProperties(defRPr=CharacterProperties(sz=size * 100, b=bold, solidFill=INK if bold else GRAY))


def _title(words: str, size: int, bold: bool = False) -> Title:
    look = _words(size, bold)
    return Title(
        tx=Text(rich=RichText(p=[Paragraph(pPr=look, r=[RegularTextRun(look.defRPr, for_excel(words))])])),
        overlay=False,
    )


def _numbers(area: Area) -> NumRef:
    """A chart's reference to cells. Each tab adds its own title and values as it is written."""
    return NumRef(area.absolute)


def _point(source: str, tab: Tab) -> Any:
    return tab.stored[source] if isinstance(tab.stored[source], int | float) else Failure("")


def _plotted(layout: CalcLayout, name: str) -> Area:
    """The cells to chart for a node. Excel plots text as zero, and one text among the x values makes them 1, 2, 3."""
    node, home, page = layout.program.by_name[name], layout.places.homes[name], layout.page
    if not node.may_be_absent:
        return home
    if (key := f"plotted {name}") not in layout.marks:
        layout.heading(f"{node.title or name}, with #N/A where a chart has no point", "subheading")
        layout.marks[key] = Area(page.row, BODY, home.rows)
        for source in (home.cell(i).address for i in range(home.rows)):
            formula = partial("IF(ISNUMBER({0}),{0},NA())".format, source)
            page.compute(Area(page.advance(), BODY), formula, partial(_point, source), "working")
    return layout.marks[key]


def _series(x: Area, y: Area, name: str, color: str, marker: Any = None) -> XYSeries:
    series = XYSeries(xVal=AxDataSource(numRef=_numbers(x)), yVal=NumDataSource(numRef=_numbers(y)))
    series.tx, series.smooth = SeriesLabel(v=for_excel(name)), False
    series.spPr = GraphicalProperties(
        ln=LineProperties(noFill=True) if marker else LineProperties(solidFill=color, w=19050)
    )
    series.marker = Marker(
        marker or "none", 7, GraphicalProperties(solidFill=color, ln=LineProperties(solidFill=color))
    )
    return series


def _chart(layout: CalcLayout, diagram: Diagram, zeros: Area) -> ScatterChart:
    plotted, nodes = partial(_plotted, layout), layout.program.by_name

    def measured(words: str, name: str) -> str:
        return f"{words} ({layout.unit(nodes[name])})" if nodes[name].unit else words

    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    # The title names both axes, which leaves the height to the plot.
    x, y = diagram.lines[0]
    along = measured(nodes[x].title[:1].lower() + nodes[x].title[1:], x)
    chart.title = _title(f"{measured(diagram.title, y)} by {along}", 10, True)
    chart.legend, chart.roundedCorners = None, False
    chart.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
    chart.series = [_series(plotted(x), plotted(y), nodes[y].title, INK) for x, y in diagram.lines]
    if diagram.ticks:
        ticks = plotted(diagram.ticks)
        chart.series.append(
            _series(ticks, Area(zeros.row, zeros.column, ticks.rows), nodes[diagram.ticks].title, GRAY, "triangle")
        )
    chart.x_axis.axPos, chart.x_axis.majorGridlines = "b", None
    chart.y_axis.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill="E3E6EB")))
    chart.y_axis.crosses = "min"
    chart.y_axis.scaling.orientation = "maxMin" if diagram.downward else "minMax"
    axes = [chart.x_axis, chart.y_axis]
    if diagram.marks:
        marks = ScatterChart(scatterStyle="lineMarker", varyColors=False)
        marks.series = [_series(plotted(x), plotted(y), nodes[y].title, BAD[0], "diamond") for x, y in diagram.marks]
        marks.y_axis.axId, marks.y_axis.axPos, marks.y_axis.crosses, marks.y_axis.majorGridlines = (
            200,
            "r",
            "max",
            None,
        )
        marks.y_axis.title = _title(measured("◆ " + nodes[diagram.marks[0][1]].title, diagram.marks[0][1]), 10)
        # Excel wants a second x axis too; with that one deleted, it plots against the first.
        marks.x_axis.axId, marks.x_axis.delete, marks.x_axis.majorGridlines = 201, True, None
        marks.x_axis.crossAx, marks.y_axis.crossAx, marks.x_axis.axPos = 200, 201, "b"
        axes.append(marks.y_axis)
        chart += marks
    for axis in axes:
        axis.delete, axis.number_format = False, "General"
        axis.txPr = RichText(p=[Paragraph(pPr=_words(10), r=[])])
    chart.x_axis.tickLblPos = "high" if diagram.downward else "low"
    return chart
