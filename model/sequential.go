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

	// LateFailure is the cost of a failure in the policy's window together with the job that it brings forward,
	// before the stoppage. It never counts as less than that job. Zero stands for MinimalRepair.
	LateFailure float64
}

// How the cost of a cycle with F expected failures is counted.
const (
	Renewal = "renewal" // each failure costs a repair and a stoppage, and the planned stop is always paid
	Liao    = "liao"    // F is taken for a probability: each failure costs a repair, and the planned work 1 - F times
)

// PresentPlan is what is done today, and where the unit in service stands.
type PresentPlan struct {
	// The plan to price against the answer. It counts when both are given.
	Interval float64
	Cycles   int

	Cycle    int     // that the unit is in, from 1
	Age      float64 // its running time in that cycle
	NextStop float64 // the time from now to the next stop
}

var (
	cycleCount   = Range{Min: 1, Max: 500}
	hazardFactor = Range{Min: 1e-6, Max: 1e6}
	accountings  = []string{Renewal, Liao}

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
	copied.Policy.Times.Value = cloneValue(s.Policy.Times.Value)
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
	f.number(&c.LateFailure, Field{Key: "cost.late_failure", Label: "Late failure", Symbol: "cl", Unit: Money,
		Range: positive, Blank: "auto", Optional: true, Hidden: !s.Policy.BringsForward() && c.LateFailure == 0,
		Help: "A failure and the job that it brings forward, together. Blank is the dearer."})
	f.number(&c.Operating, Field{Key: "cost.operating", Label: "Operating", Symbol: "coo", Unit: MoneyPerTime,
		Range: nonNegative, Help: "The steady cost of running the unit."})
	f.number(&c.OperatingPerCycle, Field{Key: "cost.operating_per_cycle", Label: "Rise by cycle", Symbol: "cvi",
		Unit: MoneyPerTime, Range: nonNegative,
		Rare: true, Help: "Running cost added for each cycle: cycle i costs cvi × i more."})
	f.number(&c.OperatingPerTime, Field{Key: "cost.operating_per_time", Label: "Rise in time", Symbol: "cvt",
		Unit: MoneyPerTimeSquared, Range: nonNegative,
		Rare: true, Help: "Running cost added as time t passes since the last stop: cvt × t."})
	describeDiscount(f, &c.DiscountRate, false)
	f.choice(&c.Accounting, Field{Key: "cost.accounting", Label: "Accounting", Choices: accountings,
		Labels: accountingLabels, Rare: true,
		Help: "renewal pays for every stop. liao, as in that paper, lets a failure save a PM."})

	f.section = "What a PM does"
	s.Repair.describe(f)

	f.section = "Policy"
	s.Policy.describe(f)

	f.section = "Present plan"
	f.number(&s.Present.Interval, Field{Key: "present.interval", Label: "Stop every", Unit: Time, Range: positive,
		Blank: "none", Optional: true,
		Help: "The time between planned stops today. The Rules view shows what you can save."})
	f.integer(&s.Present.Cycles, Field{Key: "present.cycles", Label: "Replace at stop", Range: cycleCount,
		Blank: "none", Optional: true,
		Help: "The stop at which the unit is replaced today: 1 if it gets no PM."})

	f.section = "Unit in service"
	f.integer(&s.Present.Cycle, Field{Key: "present.cycle", Label: "In cycle", Range: cycleCount,
		Blank: "none", Optional: true,
		Help: "The cycle that the running unit is in: 1 before its first PM, 2 after it."})
	f.number(&s.Present.Age, Field{Key: "present.age", Label: "Since last stop", Unit: Time, Range: nonNegative,
		Blank: "none", Optional: true,
		Help: "Its running time since its last PM, or since new if it has had none."})
	f.number(&s.Present.NextStop, Field{Key: "present.next_stop", Label: "Next stop in", Unit: Time, Range: positive,
		Blank: "none", Optional: true,
		Help: "The time from now to the next stop. The answer gives the risk until then."})
}

func (s *Sequential) check(u Units) error {
	err := checkDiscount(s.Cost.DiscountRate, u)
	if err != nil {
		return err
	}
	err = s.Policy.checkTimes()
	if err != nil {
		return err
	}
	if s.Policy.BringsForward() && s.Cost.Accounting == Liao {
		return Errorf("policy.window", `cost.accounting = "liao" cannot price a stop that is brought forward; `+
			`take "renewal", or a window of 0`)
	}
	p := s.Policy
	services := max(p.MaxCycles, p.Cycles, len(p.FixedTimes()), s.Present.Cycles, s.Present.Cycle) - 1
	err = s.Repair.AgeFactor.check("repair.age_factor", services, probability)
	if err != nil {
		return err
	}
	return s.Repair.HazardFactor.check("repair.hazard_factor", services, hazardFactor)
}
