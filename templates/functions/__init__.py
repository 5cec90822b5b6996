"""The steps that are published as Excel functions. These files hold no equation of their own."""
