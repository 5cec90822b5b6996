from calcsheets.authoring import Step, Template, qty


class NoInputs(Template, name="Tables"):
    """No inputs, no checks, and the name of another sheet."""

    weight = Step(qty("2 ft^2") * qty("100 psi"), "lb", "Weight")
