package model

import (
	"slices"
	"strconv"
)

// Shutdown is the study of how often to stop a line, whose parts are in series, and renew them.
type Shutdown struct {
	DowntimeCost float64 // lost per time unit that the line stands
	Buffer       float64 // how long the line can stand without loss
	Horizon      float64 // of the timeline; 0 is twice the longest life
	Policy       ShutdownPolicy
	Parts        []Part

	PresentInterval float64 // between the stops of today, at which all parts are renewed; 0 if not given
}

// ShutdownPolicy says how costs are counted, and what the search may choose.
type ShutdownPolicy struct {
	Interval    float64 // W; 0 leaves it to the search
	Failures    string  // RenewedFailures or PaperFailures
	Residual    bool    // count the unused value of the parts that a stop throws away
	Grouping    bool    // renew each part at every k-th stop
	MaxMultiple int     // the largest k

	RunToFailure     bool    // the line has no planned stops
	Opportunistic    bool    // renew other parts while the line stands for a breakdown
	OpportunityShare float64 // of its interval, from which a part is renewed then; 0 leaves it to the search
}

// UsesBreakdowns reports whether opportunistic renewal is on. Fixing its share turns it on too.
func (p ShutdownPolicy) UsesBreakdowns() bool { return p.Opportunistic || p.OpportunityShare > 0 }

// maxOpportunisticParts keeps the simulation of opportunistic renewal to seconds.
const maxOpportunisticParts = 200

// How often a part with a fixed life breaks, when stops are further apart than that life.
const (
	RenewedFailures = "renewed" // ceil(W/life) - 1 times between stops
	PaperFailures   = "paper"   // once a life, as if stops did not renew it
)

// Part is one component of a Shutdown study.
type Part struct {
	Name           string
	Life           Life    // random, if it has a Distribution
	FixedLife      float64 // otherwise the part fails at exactly this age
	Cost           float64
	PreventiveTime float64
	RepairTime     float64
	Used           float64 // its age today
}

var (
	partLaws      = append([]string{"fixed"}, distributions...)
	partLawLabels = append([]string{"fixed"}, distributionLabels...)

	failureCounts      = []string{RenewedFailures, PaperFailures}
	failureCountLabels = []string{"stops restart lives", "once in each life"}
)

func newShutdown() Study {
	return &Shutdown{Policy: ShutdownPolicy{Failures: RenewedFailures, Residual: true, MaxMultiple: 120}}
}

// Name returns "shutdown".
func (*Shutdown) Name() string { return "shutdown" }

func (s *Shutdown) clone() Study {
	copied := *s
	copied.Parts = slices.Clone(s.Parts)
	return &copied
}

func (s *Shutdown) sameRow(other Study, item int) bool {
	return sameItem(s.Parts, other.(*Shutdown).Parts, item)
}

func (s *Shutdown) describe(f *form) {
	f.section = "Line"
	f.number(&s.DowntimeCost, Field{Key: "process.downtime_cost", Label: "Downtime", Symbol: "CHC", Unit: MoneyPerTime,
		Range: nonNegative, Required: true,
		Help: "What is lost while the line stands, planned or not."})
	f.number(&s.Buffer, Field{Key: "process.buffer", Label: "Buffer", Unit: Time, Range: nonNegative,
		Help: "How long the line can stand before anything is lost."})
	f.number(&s.Horizon, Field{Key: "process.horizon", Label: "Horizon", Unit: Time, Range: positive, Blank: "auto",
		Rare: true, Help: "How far the timeline and the totals reach. Blank is twice the longest life."})

	f.section = "Components"
	f.rows(componentList(&s.Parts, Part{}, func(p *Part) *string { return &p.Name }),
		func(i int) *Life { return &s.Parts[i].Life },
		func(f *form, i int, prefix string) { s.Parts[i].describe(f, prefix) })

	f.section = "Policy"
	p := &s.Policy
	f.number(&p.Interval, Field{Key: "policy.interval", Label: "Interval", Symbol: "W", Unit: Time, Range: positive,
		Blank: "best", Searched: true,
		Help: "Fixes the time between planned stops. Blank searches for the best."})
	f.flag(&p.Grouping, Field{Key: "policy.grouping", Label: "Grouping",
		Help: "Renew each component at every k-th stop, in place of all at every stop."})
	f.integer(&p.MaxMultiple, Field{Key: "policy.max_multiple", Label: "Largest k", Range: Range{Min: 1, Max: 120},
		Hidden: !p.Grouping,
		Rare:   true, Help: "With grouping, no component that is renewed waits for more stops than this."})
	f.flag(&p.Opportunistic, Field{Key: "policy.opportunistic", Label: "Use breakdowns",
		Help: "At a breakdown, also renew the components that are nearly due."})
	f.number(&p.OpportunityShare, Field{Key: "policy.opportunity_share", Label: "Renewal share", Unit: Share,
		Range: Range{Min: 0.01, Max: 1}, Step: 0.05, Blank: "best", Searched: true, Hidden: !p.UsesBreakdowns(),
		Help: "The share of its interval from which a breakdown renews a component early."})
	f.flag(&p.RunToFailure, Field{Key: "policy.run_to_failure", Label: "No planned stops", Rare: !p.RunToFailure,
		Help: "Rules out planned stops, for a line that stands only when it breaks."})
	f.flag(&p.Residual, Field{Key: "policy.residual", Label: "Count residual",
		Help: "Count the unused value of what a stop throws away, or cash alone."})
	f.choice(&p.Failures, Field{Key: "policy.failures", Label: "Failures", Choices: failureCounts,
		Labels: failureCountLabels, Rare: true,
		Help: "A stop restarts each life (renewed), or each breaks once a life (paper)."})

	f.section = "Today"
	f.number(&s.PresentInterval, Field{Key: "present.interval", Label: "Present interval", Unit: Time, Range: positive,
		Blank: "none", Optional: true,
		Help: "The time between stops today, with all renewed at each. It fixes nothing."})
}

func (p *Part) describe(f *form, prefix string) {
	f.text(&p.Name, Field{Key: prefix + "name", Label: "Name", Required: true, Help: "What the component is called."})
	choice := Field{Key: prefix + "life.distribution", Label: "Distribution", Choices: partLaws,
		Labels: partLawLabels, Blank: partLaws[0],
		Help: "A fixed life ends at exactly one age. Switching keeps the mean."}
	f.add(&choice, ChoiceField, (*partDistributionSlot)(p))
	life := Field{Key: prefix + "life", Label: "Life", Symbol: "Vu", Unit: Time, Range: positive, Required: true,
		Help: "The age at which the component fails."}
	if p.Life.Distribution != "" {
		life.Required, life.Hidden, life.Blank = false, true, "random"
	}
	f.add(&life, NumberField, (*fixedLifeSlot)(p))
	lifePrefix := prefix + "life."
	p.Life.describeParameters(f, lifePrefix)
	f.number(&p.Cost, Field{Key: prefix + "cost", Label: "Cost", Symbol: "CC", Unit: Money, Range: nonNegative,
		Required: true,
		Help:     "What a new one costs, at a stop or at a breakdown."})
	f.number(&p.PreventiveTime, Field{Key: prefix + "preventive_time", Label: "PM time", Unit: Time,
		Range: nonNegative, Required: true,
		Help: "How long it takes to renew the component at a planned stop."})
	f.number(&p.RepairTime, Field{Key: prefix + "repair_time", Label: "Repair time", Unit: Time, Range: nonNegative,
		Required: true,
		Help:     "How long the line stands when the component breaks."})
	f.number(&p.Used, Field{Key: prefix + "used", Label: "Used", Unit: Time, Range: nonNegative,
		Help: "The component's age today. It shifts the timeline, not the long-run cost."})
	if p.Life.Distribution != "" {
		p.Life.describeLocation(f, lifePrefix) // last, since few rows use it
	}
}

// fixedLifeSlot is blank while the life is random, and a number put into it makes the life fixed.
type fixedLifeSlot Part

func (s *fixedLifeSlot) get() Value {
	if s.Life.Distribution != "" {
		return Number(0)
	}
	return Number(s.FixedLife)
}

func (s *fixedLifeSlot) put(v Value) {
	if v != nil {
		s.FixedLife, s.Life = float64(orZero[Number](v)), Life{}
	}
}

func (s *Shutdown) check(Units) error {
	policy := s.Policy
	switch {
	case policy.RunToFailure && policy.Interval > 0:
		return Errorf("policy.interval", "found %s, but policy.run_to_failure rules out planned stops; clear one "+
			"of them",
			Number(policy.Interval))
	case policy.UsesBreakdowns() && policy.Failures == PaperFailures:
		return Errorf("policy.failures", "found %q, in which no stop restarts a life; opportunistic renewal takes %q",
			PaperFailures, RenewedFailures)
	case policy.UsesBreakdowns() && len(s.Parts) > maxOpportunisticParts:
		return Errorf("policy.opportunistic", "found %d components; opportunistic renewal is limited to %d",
			len(s.Parts), maxOpportunisticParts)
	}
	for i, p := range s.Parts {
		if p.Life.Distribution == "" && p.Used > p.FixedLife {
			return Errorf("component."+strconv.Itoa(i+1)+".used", "found %s, but %s lasts only %s",
				Number(p.Used), quoted(Text(p.Name)), Number(p.FixedLife))
		}
	}
	return nil
}
