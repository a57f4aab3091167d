package shutdown

// LifeError is the share by which the lives may fall short of those given, in the test for a cliff.
const LifeError = 0.1

// Cliff is a jump in the cost that a plan meets if the lives are shorter than given by LifeError.
type Cliff struct {
	Part int     // whose breakdowns add most
	Rise float64 // in the plan's cost, as a share of it
}

// Cliff tests a plan, and returns nil if it stands up to the error. Shorter lives raise any plan's cost in
// proportion. A cliff raises it by a further LifeError or more, through a life that scatters little.
func (l *Line) Cliff(plan Plan) *Cliff {
	const sharp = 0.2 // the spread of a Weibull life of shape 8
	if plan.RunsToFailure() || plan.Total() == 0 {
		return nil
	}
	// Shorter lives at one interval are the given lives at a longer one, on a faster clock.
	later := Policy{plan.Interval / (1 - LifeError), plan.multiples}
	ratio := l.Price(later).Total() / plan.Total()
	if !(ratio > 1+LifeError) {
		return nil
	}
	cliff := &Cliff{Rise: ratio/(1-LifeError) - 1}
	most := 0.0
	for i := range l.parts {
		added := l.Share(later, i).Breakdowns - l.Share(plan.Policy, i).Breakdowns
		if added > most {
			most = added
			cliff.Part = i
		}
	}
	random := l.parts[cliff.Part].wear
	if random != nil && random.quartileSpread() > sharp {
		return nil
	}
	return cliff
}

// Robust is the optimum for lives that are shorter by LifeError, priced at the lives as given. Scaling every
// life scales the best interval alike, so it needs no search. Longer lives add no breakdown to it.
func (r *Result) Robust() Plan {
	return r.Line.Price(Policy{r.Optimum.Interval * (1 - LifeError), r.Optimum.multiples})
}
