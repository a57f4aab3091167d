package model

// Interval is the study of one interval T between planned jobs.
type Interval struct {
	Life   Life
	Cost   IntervalCost
	Policy IntervalPolicy

	Present IntervalPresent
}

// IntervalPresent is how things stand today. A member is 0 if it is not given.
type IntervalPresent struct {
	Interval float64 // between planned jobs
	Age      float64 // of the unit in service
	NextStop float64 // the time from now to the next stop
}

// IntervalCost holds the costs of an Interval study. Preventive and Failure may be unknown: see
// Scenario.UnknownCosts.
type IntervalCost struct {
	Preventive   float64 // cp
	Failure      float64 // cf
	Replacement  float64 // cr; 0 if it is not given
	DiscountRate float64 // continuous, per year
	LateFailure  float64 // cl, under BringForward; 0 if it is not given
}

// LateFailureOrDefault is cl, or the larger of cf and cp if it is not given.
func (c IntervalCost) LateFailureOrDefault() float64 {
	if c.LateFailure > 0 {
		return c.LateFailure
	}
	return max(c.Failure, c.Preventive)
}

// IntervalPolicy is the rule, with what it needs. A zero Interval or Cycles is left to the search.
type IntervalPolicy struct {
	Rule            string
	Interval        float64
	Cycles          int
	MaxCycles       int
	MissProbability float64 // p, under Chance
	Rollback        float64 // x, under Rollback
	Factor          float64 // a under AgeFactor, b under HazardFactor
	MinReliability  float64 // caps T at the age where R falls to it; 0 is no cap
}

// The rules of an Interval study. From Minimal on, a failure gets a minimal repair unless the rule says otherwise.
const (
	Age          = "age"           // renew at age T, or on failure
	Block        = "block"         // renew every T, and on failure
	Minimal      = "minimal"       // renew every T
	Chance       = "chance"        // a PM renews, or with probability p does nothing
	Spend        = "spend"         // a PM removes the share cp/cr of the age
	Rollback     = "rollback"      // a PM removes x of age
	AgeFactor    = "age-factor"    // a PM multiplies the age by a
	HazardFactor = "hazard-factor" // a PM multiplies the hazard by b
	BringForward = "bring-forward" // renew at age T, or at a failure close enough to it
)

var (
	intervalRules = []string{
		Age, Block, Minimal, Chance, Spend, Rollback, AgeFactor, HazardFactor, BringForward,
	}
	intervalRuleLabels = []string{
		"renew at an age", "renew on fixed dates", "repair, then renew", "PM may miss",
		"PM by what is spent", "PM takes off some age", "PM scales the age", "PM scales the hazard",
		"bring the PM forward",
	}
)

// Counted reports whether the rule also chooses N, the stop at which to replace.
func (p IntervalPolicy) Counted() bool {
	return p.Rule == Rollback || p.Rule == AgeFactor || p.Rule == HazardFactor
}

// Renews reports whether the rule is Age, Block or Minimal, in which every planned job leaves a new unit and all
// failures are treated alike. Only those rules take discounting.
func (p IntervalPolicy) Renews() bool { return p.Rule == Age || p.Rule == Block || p.Rule == Minimal }

func newInterval() Study {
	return &Interval{Life: Life{Distribution: Weibull}, Policy: IntervalPolicy{Rule: Age, MaxCycles: 30}}
}

// Name returns "interval".
func (*Interval) Name() string { return "interval" }

func (s *Interval) clone() Study { return new(*s) }

func (s *Interval) describe(f *form) {
	f.section = "Life"
	s.Life.describe(f, "life.")

	c, p := &s.Cost, &s.Policy
	f.section = "Costs"
	f.cost(&c.Preventive, Field{Key: "cost.preventive", Label: "Planned job", Symbol: "cp",
		Help: "What one planned renewal or preventive maintenance (PM) costs, all in."})
	f.cost(&c.Failure, Field{Key: "cost.failure", Label: "Failure", Symbol: "cf",
		Help: "What a failure costs, all in: a renewal under age and block, else a repair."})
	f.number(&c.LateFailure, Field{Key: "cost.late_failure", Label: "Late failure", Symbol: "cl", Unit: Money,
		Range: positive, Blank: "auto", Optional: true, Hidden: p.Rule != BringForward,
		Help: "What a failure costs if it renews the unit. Blank is the larger of cf and cp."})
	f.number(&c.Replacement, Field{Key: "cost.replacement", Label: "Replacement", Symbol: "cr", Unit: Money,
		Range: positive, Blank: "none", Optional: true,
		Hidden: p.Rule != Spend && !p.Counted(),
		Help:   "What a new unit costs, under the rules whose PM leaves some wear."})
	describeDiscount(f, &c.DiscountRate, !p.Renews() && c.DiscountRate == 0)

	f.section = "Policy"
	f.choice(&p.Rule, Field{Key: "policy.rule", Label: "Rule", Choices: intervalRules, Labels: intervalRuleLabels,
		Help: "What happens at each planned stop and failure. The Rules view explains each."})
	f.number(&p.MissProbability, Field{Key: "policy.miss_probability", Label: "PM misses", Symbol: "p", Unit: Share,
		Range: Range{Max: 0.99}, Step: 0.05,
		Hidden: p.Rule != Chance, Help: "The chance that a PM does nothing. Otherwise it leaves the unit as new."})
	f.number(&p.Rollback, Field{Key: "policy.rollback", Label: "Age removed", Symbol: "x", Unit: Time,
		Range:  nonNegative,
		Hidden: p.Rule != Rollback, Help: "How much younger a PM makes the unit, though never younger than new."})
	factor := Field{Key: "policy.factor", Label: "Age kept", Symbol: "a", Unit: Share,
		Range: Range{Max: hazardFactor.Max}, Step: 0.05,
		Hidden: p.Rule != AgeFactor,
		Help:   "A PM multiplies the age (age-factor) or the hazard (hazard-factor) by this."}
	switch p.Rule {
	case AgeFactor:
		factor.Range = probability
	case HazardFactor:
		factor.Label = "Hazard"
		factor.Symbol = "b"
		factor.Unit = Plain
		factor.Range = hazardFactor
		factor.Hidden = false
	}
	f.number(&p.Factor, factor)
	f.number(&p.Interval, Field{Key: "policy.interval", Label: "Interval", Symbol: "T", Unit: Time, Range: positive,
		Blank: "best", Searched: true,
		Help: "Fixes the time between planned jobs. Blank searches for the best."})
	f.integer(&p.Cycles, Field{Key: "policy.cycles", Label: "Cycles", Symbol: "N", Range: cycleCount,
		Blank: "best", Searched: true, Hidden: !p.Counted(),
		Help: "Fixes the stop at which to replace. Blank searches for the best."})
	f.integer(&p.MaxCycles, Field{Key: "policy.max_cycles", Label: "Most cycles", Range: cycleCount,
		Hidden: !p.Counted(), Rare: true,
		Help: "The search tries no more cycles N than this."})
	f.number(&p.MinReliability, Field{Key: "policy.min_reliability", Label: "Least reliability", Unit: Share,
		Range: Range{Max: 1, OpenMax: true}, Step: 0.01, Blank: "none", Optional: true,
		Help: "A cap on risk: a new unit must reach its planned job with at least this chance."})
	s.Present.describe(f)
}

func (p *IntervalPresent) describe(f *form) {
	f.section = "Today"
	f.number(&p.Interval, Field{Key: "present.interval", Label: "Present interval", Unit: Time, Range: positive,
		Blank: "none", Optional: true,
		Help: "The time between planned jobs today. The saving is counted against it."})
	f.number(&p.Age, Field{Key: "present.age", Label: "Age now", Unit: Time, Range: nonNegative,
		Blank: "none", Optional: true,
		Help: "The age of the unit in service. The answer then starts with that unit."})
	f.number(&p.NextStop, Field{Key: "present.next_stop", Label: "Next stop in", Unit: Time, Range: positive,
		Blank: "none", Optional: true,
		Help: "The time from now to the next stop. The answer says if the unit will last."})
}

// mostSpent bounds cr/cp under Spend, which is the unit's age in intervals.
const mostSpent = 1e9

func (s *Interval) check(u Units) error {
	c := s.Cost
	p := s.Policy
	switch {
	case c.DiscountRate != 0 && !p.Renews():
		const cause = "the rule %s takes no discounting; set this to 0, or choose age, block or minimal"
		return Errorf("cost.discount_rate", cause, p.Rule)
	case c.Replacement == 0 && (p.Rule == Spend || p.Counted()):
		return Errorf("cost.replacement", "this is missing; the rule %s needs the cost of a new unit", p.Rule)
	case c.Preventive == unknownCost: // Validate reports it
	case p.Rule == Spend && (c.Preventive > c.Replacement || c.Preventive < c.Replacement/mostSpent):
		const cause = "found %s; under the rule spend a PM removes the share cp/cr of the age, " +
			"so this takes from %s to cost.replacement, %s"
		return Errorf("cost.preventive", cause,
			Number(c.Preventive), Number(c.Replacement/mostSpent), Number(c.Replacement))
	}
	return checkDiscount(s.Cost.DiscountRate, u)
}
