package model

// Sequential is the study of imperfect preventive maintenance (PM) followed by replacement. A life
// has N cycles; each ends in a PM but the last, which ends in a replacement. Failures in between get
// a minimal repair.
type Sequential struct {
	Life    Life
	Repair  Repair
	Cost    SequentialCost
	Policy  SequentialPolicy
	Present PresentPlan
}

// SequentialCost holds the costs of a Sequential study. The first three may be unknown: see
// Scenario.UnknownCosts.
type SequentialCost struct {
	MinimalRepair     float64 // Cmr
	Preventive        float64 // Cir
	Replacement       float64 // Cr
	Stoppage          float64 // Cbd
	Operating         float64 // coo
	OperatingPerCycle float64 // cvi
	OperatingPerTime  float64 // cvt
	DiscountRate      float64 // continuous, per year
	Accounting        string  // Renewal or Liao
}

// How the cost of a cycle with F expected failures is counted.
const (
	Renewal = "renewal" // each failure costs a repair and a stoppage, and the planned stop is always paid
	Liao    = "liao"    // F is taken for a probability: each failure costs a repair, and the planned work 1 - F times
)

// SequentialPolicy bounds the search, or fixes parts of the policy. Zero leaves a part to the search.
type SequentialPolicy struct {
	Rule           string
	Reliability    float64 // ends every cycle, whatever the rule
	Interval       float64 // likewise; if both are given, it counts under Periodic alone
	Cycles         int
	MaxCycles      int
	MinReliability float64
}

// The rules that end a cycle.
const (
	Threshold = "threshold" // at one reliability Rs
	Free      = "free"      // at a reliability of its own
	Periodic  = "periodic"  // after one interval T
)

// PresentPlan is what is done today, to be priced against the answer. It counts when both are given.
type PresentPlan struct {
	Interval float64
	Cycles   int
}

var (
	cycleCount   = Range{Min: 1, Max: 500}
	hazardFactor = Range{Min: 1e-6, Max: 1e6}
	stopRules    = []string{Threshold, Free, Periodic}
	accountings  = []string{Renewal, Liao}

	stopRuleLabels   = []string{"one reliability", "each cycle its own", "one interval"}
	accountingLabels = []string{"every stop paid", "failure saves a PM"}
)

func newSequential() Study {
	return &Sequential{
		Life:   Life{Distribution: Weibull},
		Repair: Repair{AgeFactor: Factor{Number(0)}, HazardFactor: Factor{Number(1)}, Memory: Kijima1},
		Cost:   SequentialCost{Accounting: Renewal},
		Policy: SequentialPolicy{Rule: Threshold, MaxCycles: 30},
	}
}

// Name returns "sequential".
func (*Sequential) Name() string { return "sequential" }

func (s *Sequential) clone() Study {
	copied := *s
	copied.Repair.AgeFactor.Value = cloneValue(s.Repair.AgeFactor.Value)
	copied.Repair.HazardFactor.Value = cloneValue(s.Repair.HazardFactor.Value)
	return &copied
}

func (s *Sequential) describe(f *form) {
	f.section = "Life"
	s.Life.describe(f, "life.")

	f.section = "Costs"
	c := &s.Cost
	f.cost(&c.Replacement, Field{Key: "cost.replacement", Label: "Replacement", Symbol: "Cr",
		Help: "What a new unit costs, installed."})
	f.cost(&c.Preventive, Field{Key: "cost.preventive", Label: "Preventive", Symbol: "Cir",
		Help: "What one preventive maintenance (PM) costs, in parts and labour."})
	f.cost(&c.MinimalRepair, Field{Key: "cost.minimal_repair", Label: "Repair", Symbol: "Cmr",
		Help: "What it costs to mend a failure, leaving the unit as worn as it was."})
	f.number(&c.Stoppage, Field{Key: "cost.stoppage", Label: "Stoppage", Symbol: "Cbd", Unit: Money, Range: nonNegative,
		Help: "What is lost each time the unit stops, planned or not."})
	f.number(&c.Operating, Field{Key: "cost.operating", Label: "Operating", Symbol: "coo", Unit: MoneyPerTime,
		Range: nonNegative,
		Rare:  true, Help: "The steady cost of running the unit."})
	f.number(&c.OperatingPerCycle, Field{Key: "cost.operating_per_cycle", Label: "Rise by cycle", Symbol: "cvi",
		Unit: MoneyPerTime, Range: nonNegative,
		Rare: true, Help: "Running cost added for each cycle: cycle i costs cvi·i more."})
	f.number(&c.OperatingPerTime, Field{Key: "cost.operating_per_time", Label: "Rise in time", Symbol: "cvt",
		Unit: MoneyPerTimeSquared, Range: nonNegative,
		Rare: true, Help: "Running cost added as time t passes since the last stop: cvt·t."})
	describeDiscount(f, &c.DiscountRate, false)
	f.choice(&c.Accounting, Field{Key: "cost.accounting", Label: "Accounting", Choices: accountings,
		Labels: accountingLabels, Rare: true,
		Help: "renewal pays for every stop. liao, as in that paper, lets a failure save a PM."})

	f.section = "What a PM does"
	s.Repair.describe(f)

	f.section = "Policy"
	p := &s.Policy
	f.choice(&p.Rule, Field{Key: "policy.rule", Label: "Rule", Choices: stopRules, Labels: stopRuleLabels,
		Help: "Stop at one reliability (threshold), each cycle's own (free), or one interval."})
	f.number(&p.Reliability, Field{Key: "policy.reliability", Label: "Threshold", Symbol: "Rs", Unit: Share, Step: 0.01,
		Blank: "best", Searched: true,
		Range: Range{Min: 1e-300, Max: 1, OpenMax: true}, Hidden: p.Rule != Threshold && p.Reliability == 0,
		Help: "Fixes the reliability at which to stop. Blank searches for the best."})
	f.number(&p.Interval, Field{Key: "policy.interval", Label: "Interval", Symbol: "T", Unit: Time, Range: positive,
		Blank: "best", Searched: true,
		Hidden: p.Rule != Periodic && p.Interval == 0,
		Help:   "Fixes the time from one stop to the next. Blank searches for the best."})
	f.integer(&p.Cycles, Field{Key: "policy.cycles", Label: "Cycles", Symbol: "N", Range: cycleCount,
		Blank: "best", Searched: true,
		Help: "Fixes the stop at which to replace. Blank searches for the best."})
	f.number(&p.MinReliability, Field{Key: "policy.min_reliability", Label: "Lowest threshold", Unit: Share,
		Step: 0.01, Range: Range{Max: 1, OpenMax: true},
		Rare: true, Help: "The search tries no threshold Rs below this."})
	f.integer(&p.MaxCycles, Field{Key: "policy.max_cycles", Label: "Most cycles", Range: cycleCount,
		Rare: true, Help: "The search tries no more cycles N than this."})

	f.section = "Present plan"
	f.number(&s.Present.Interval, Field{Key: "present.interval", Label: "Stop every", Unit: Time, Range: positive,
		Blank: "none", Optional: true,
		Help: "The time between planned stops today. The Rules view shows what you can save."})
	f.integer(&s.Present.Cycles, Field{Key: "present.cycles", Label: "Replace at stop", Range: cycleCount,
		Blank: "none", Optional: true,
		Help: "The stop at which the unit is replaced today: 1 if it gets no PM."})
}

func (s *Sequential) check(u Units) error {
	if err := checkDiscount(s.Cost.DiscountRate, u); err != nil {
		return err
	}
	services := max(s.Policy.MaxCycles, s.Policy.Cycles, s.Present.Cycles) - 1
	if err := s.Repair.AgeFactor.check("repair.age_factor", services, probability); err != nil {
		return err
	}
	return s.Repair.HazardFactor.check("repair.hazard_factor", services, hazardFactor)
}
