package model

// leastDiscount keeps a present value, which is a cost rate divided by the rate, inside floating point.
const leastDiscount = 1e-12

func describeDiscount(f *form, rate *float64, hidden bool) {
	f.number(rate, Field{Key: "cost.discount_rate", Label: "Discount rate", Symbol: "r", Unit: SharePerYear,
		Range: probability, Step: 0.01, Hidden: hidden, Rare: true,
		Help: "The continuous yearly rate at which later costs count for less."})
}

func checkDiscount(rate float64, u Units) error {
	switch {
	case rate == 0:
		return nil
	case rate < leastDiscount:
		return Errorf("cost.discount_rate", "found %s; it takes 0, or a number from %s to 1", Number(rate),
			limit(leastDiscount))
	case u.Year() == 0:
		return Errorf("cost.discount_rate", "this is a yearly rate, so set units.time to hour, day, week, "+
			"month or year, or give units.per_year")
	}
	return nil
}
