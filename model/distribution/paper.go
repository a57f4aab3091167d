package distribution

// Paper is a probability paper: a pair of scales on which every life of one family is a straight line.
type Paper struct {
	Name   string                       // as in "Weibull paper"
	LogAge bool                         // the scale of ages is logarithmic
	Height func(failed float64) float64 // of a share of units that has failed
	Failed func(height float64) float64 // the inverse of Height
}
