from calcsheets.authoring import Assume, Check, Choice, Example, Heading, Input, Step, Template


class AwkwardNames(Template, name="R1C1-and-a-name-far-too-long-for-a-sheet", title='=1+1 & "<co>"'):
    """Names and words that Excel would take for something else."""

    R = Input("in", "=R", above=0)
    C = Input("in", '"C" & <c>', default=2)
    R1 = Input("", "#N/A", default=3)
    Fc1 = Input("psi", "+1", default=4)
    rc = Input("", "A bell \a and a\nnew line", default=5)
    TRUE = Choice(["=A1", "none", "#N/A", "a,b"], "A choice", default="=A1")
    slack = Input("", "As the sheet's own", default=6)
    Status = Input("", "As the sheet's own", default=7)
    refusal = Input("", "As the sheet's own", default=8)
    Print_Area = Input("", "As Excel's own", default=9)

    Heading("=Stress & <strain>")
    remarks = Step(slack + 2 * Status + 4 * refusal + 8 * Print_Area + rc, "", "-1", ref="=§1 & 2")
    f_b = Step(Fc1 * R / C, "psi", "@stress")
    F_b = Step(Fc1 * R1, "psi", "'capacity")
    F_B = Step(F_b - f_b, "psi", "Reserve", only=TRUE.ne("none"))
    f_b_entered = Step(f_b * 2, "psi", "As an override's cell")
    E, I = Step(R * 2, "in", "Not Euler's number"), Step(C * 3, "in", "Not imaginary")
    XFD1 = Step(E * I, "in^2", "The last column")
    bending = Check(f_b, F_b, '=Bending "&"')
    Assume('it is "dry" & <cool>, ' + "and so on, " * 30 + "to the end")

    Example(R="4 in")
