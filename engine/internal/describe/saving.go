package describe

// NegligibleSaving is the share of the cost below which a saving is no reason to act: no input is known that well.
const NegligibleSaving = 0.005
