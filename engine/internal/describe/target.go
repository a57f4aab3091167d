package describe

// targetSlack is the share by which a risk may pass its limit, so that a plan that lies on the limit meets it.
const targetSlack = 1e-6

// Exceeds reports whether a risk is over the limit that a target sets, by more than rounding.
func Exceeds(risk, limit float64) bool { return risk > limit*(1+targetSlack) }
