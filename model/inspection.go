package model

// Inspection is the study of how often to test for a hidden failure, or to inspect for a defect.
type Inspection struct {
	Life Life // the age at a hidden failure, or at which a defect appears

	// Under DefectRule, the time from a defect to its failure:
	Delay      Life    // random, if it has a Distribution
	FixedDelay float64 // otherwise exactly this long

	Cost    InspectionCost
	Policy  InspectionPolicy
	System  ProtectiveSystem
	Present float64 // the interval in use today; 0 if it is not given
}

// InspectionCost holds the costs of an Inspection study. Inspection, Preventive and Failure may be unknown: see
// Scenario.UnknownCosts.
type InspectionCost struct {
	Inspection  float64 // ci, of one unit or device
	Repair      float64 // of a device that a test finds failed, under HiddenRule
	Unprotected float64 // per unit of time without protection, under HiddenRule
	Preventive  float64 // cp, of a renewal after a finding, under DefectRule
	Failure     float64 // cf, under DefectRule
}

// InspectionPolicy is the rule, with what it needs. A zero Interval is left to the search, and a zero target is none.
type InspectionPolicy struct {
	Rule      string
	Interval  float64
	Detection float64 // the chance that an inspection finds a defect that is there, under DefectRule

	// The targets under HiddenRule:
	MinAvailability         float64
	MultipleFailureInterval float64 // the least mean time between demands that find no protection
}

// ProtectiveSystem is a group of like devices, of which Needed out of Devices must work (k out of n).
type ProtectiveSystem struct {
	Devices        int
	Needed         int
	DemandInterval float64 // the mean time between demands on it; 0 if it is not given
}

// The rules of an Inspection study.
const (
	HiddenRule = "hidden" // failure finding: a protective device fails unseen
	DefectRule = "defect" // the delay-time model: a defect gives warning of a failure
)

var (
	inspectionRules      = []string{HiddenRule, DefectRule}
	inspectionRuleLabels = []string{"a hidden failure", "an early defect"}

	deviceCount = Range{Min: 1, Max: 20}
	// detectionChance has a lower limit, since the work of pricing an interval grows as 1/chance.
	detectionChance = Range{Min: 0.05, Max: 1}
)

func newInspection() Study {
	return &Inspection{
		Life:   Life{Distribution: Weibull},
		Cost:   InspectionCost{Preventive: unknownCost, Failure: unknownCost},
		Policy: InspectionPolicy{Rule: HiddenRule, Detection: 1},
		System: ProtectiveSystem{Devices: 1, Needed: 1},
	}
}

// Name returns "inspection".
func (*Inspection) Name() string { return "inspection" }

func (s *Inspection) clone() Study { return new(*s) }

// describe starts with the rule, which decides what the other fields need.
func (s *Inspection) describe(f *form) {
	p := &s.Policy
	f.section = "Policy"
	f.choice(&p.Rule, Field{Key: "policy.rule", Label: "Look for", Choices: inspectionRules,
		Labels: inspectionRuleLabels,
		Help:   "A device that has failed unseen, or a defect that warns of a failure."})
	defect := p.Rule == DefectRule
	f.number(&p.MinAvailability, Field{Key: "policy.min_availability", Label: "Least availability", Unit: Share,
		Range: Range{Max: 1, OpenMax: true}, Step: 0.001, Blank: "none", Optional: true, Hidden: defect,
		Help: "The share of the time for which the protection must be in working order."})
	f.number(&p.MultipleFailureInterval, Field{Key: "policy.multiple_failure_interval", Label: "Tolerable MTBMF",
		Unit: Time, Range: positive, Blank: "none", Optional: true, Hidden: defect,
		Help: "The least mean time between multiple failures: demands with no protection."})
	f.number(&p.Detection, Field{Key: "policy.detection", Label: "Detection", Symbol: "d", Unit: Share,
		Range: detectionChance, Step: 0.05, Hidden: !defect,
		Help: "The chance that one inspection finds a defect that is there."})
	f.number(&p.Interval, Field{Key: "policy.interval", Label: "Interval", Symbol: "T", Unit: Time, Range: positive,
		Blank: "best", Searched: true,
		Help: "Fixes the time between inspections. Blank searches for the best."})

	f.section = "Life"
	if defect {
		f.section = "Age at a defect"
	}
	s.Life.describe(f, "life.")
	f.section = "Delay to failure"
	s.describeDelay(f, !defect)
	f.section = "Costs"
	s.Cost.describe(f, defect)
	f.section = "Protection"
	s.System.describe(f, defect)
	f.section = "Today"
	f.number(&s.Present, Field{Key: "present.interval", Label: "Present interval", Unit: Time, Range: positive,
		Blank: "none", Optional: true,
		Help: "The time between inspections today. The saving is counted against it."})
}

func (c *InspectionCost) describe(f *form, defect bool) {
	f.cost(&c.Inspection, Field{Key: "cost.inspection", Label: "Inspection", Symbol: "ci",
		Help: "What it costs to inspect one unit, or to test one device, once."})
	f.number(&c.Repair, Field{Key: "cost.repair", Label: "Repair", Unit: Money, Range: nonNegative, Hidden: defect,
		Help: "What it costs to renew a device that a test finds failed."})
	f.number(&c.Unprotected, Field{Key: "cost.unprotected", Label: "Unprotected", Unit: MoneyPerTime,
		Range: nonNegative, Blank: "none", Optional: true, Hidden: defect,
		Help: "The loss when a demand finds no protection, times the rate of demands."})
	describeCostIf(f, defect, &c.Preventive, Field{Key: "cost.preventive", Label: "Planned repair", Symbol: "cp",
		Help: "What it costs to renew a unit in which an inspection finds a defect."})
	describeCostIf(f, defect, &c.Failure, Field{Key: "cost.failure", Label: "Failure", Symbol: "cf",
		Help: "What a failure costs, all in, with the renewal that follows it."})
}

// unusedCostSlot is a costSlot that no answer needs under the present rule.
type unusedCostSlot struct{ *costSlot }

// describeCostIf describes a cost that is required only if it is used. Otherwise it is hidden, and keeps its value.
func describeCostIf(f *form, used bool, amount *float64, field Field) {
	if used {
		f.cost(amount, field)
		return
	}
	field.Unit = Money
	field.Range = nonNegative
	field.Blank = "unknown"
	field.Optional = true
	field.Hidden = true
	f.add(&field, NumberField, unusedCostSlot{(*costSlot)(amount)})
}

func (s *ProtectiveSystem) describe(f *form, hidden bool) {
	f.integer(&s.Devices, Field{Key: "system.devices", Label: "Devices", Symbol: "n", Range: deviceCount,
		Hidden: hidden, Help: "How many like devices give the protection. All are tested together."})
	f.integer(&s.Needed, Field{Key: "system.needed", Label: "Needed", Symbol: "k", Range: deviceCount,
		Hidden: hidden || s.Devices == 1 && s.Needed == 1, Help: "How many of the devices must work."})
	f.number(&s.DemandInterval, Field{Key: "system.demand_interval", Label: "Demand every", Unit: Time,
		Range: positive, Blank: "none", Optional: true, Hidden: hidden,
		Help: "The mean time between demands: events in which the protection has to act."})
}

// describeDelay adds a delay that is fixed or random, as the life of a Part is.
func (s *Inspection) describeDelay(outer *form, hidden bool) {
	f := *outer
	if hidden && outer.onField != nil {
		f.onField = func(field Field) {
			field.Hidden = true
			outer.onField(field)
		}
	}
	part := Part{Name: "The delay", Life: s.Delay, FixedLife: s.FixedDelay}
	store := func() {
		s.Delay = part.Life
		s.FixedDelay = part.FixedLife
	}
	// A file cannot hold both delay = 30 and a table [delay], so it does not mention the distribution "fixed".
	if s.Delay.Distribution != "" || !f.givenOnly {
		choice := Field{Key: "delay.distribution", Label: "Distribution", Choices: partLaws, Labels: partLawLabels,
			Blank: partLaws[0], Help: "The law of the time from a defect to its failure. Switching keeps the mean."}
		f.add(&choice, ChoiceField, partSlot{(*partDistributionSlot)(&part), store})
	}
	random := s.Delay.Distribution != ""
	fixed := Field{Key: "delay", Label: "P-F interval", Unit: Time, Range: positive, Blank: "none", Optional: true,
		Hidden: random, Help: "The time from a defect that an inspection can find to the failure."}
	f.add(&fixed, NumberField, partSlot{(*fixedLifeSlot)(&part), store})
	if s.Delay.Distribution != "" {
		s.Delay.describeParameters(&f, "delay.")
		s.Delay.describeLocation(&f, "delay.")
	}
}

func (s *Inspection) check(Units) error {
	p := s.Policy
	if s.Cost.Inspection == 0 {
		return Errorf("cost.inspection", "found 0; a free inspection has no best interval, so give its true cost")
	}
	if p.Rule == DefectRule {
		if s.Delay.Distribution == "" && s.FixedDelay == 0 {
			return Errorf("delay", "this is missing; the rule defect needs the time from a defect to its failure, "+
				"as a number or as a [delay] table like [life]")
		}
		return nil
	}
	hasAim := p.MinAvailability > 0 || p.MultipleFailureInterval > 0 || s.Cost.Unprotected > 0
	switch {
	case s.System.Needed > s.System.Devices:
		return Errorf("system.needed", "found %d, but system.devices is only %d", s.System.Needed, s.System.Devices)
	case p.MultipleFailureInterval > 0 && s.System.DemandInterval == 0:
		return Errorf("system.demand_interval",
			"this is missing; policy.multiple_failure_interval needs the mean time between demands")
	case !hasAim && p.Interval == 0:
		return Errorf("policy.min_availability", "this is missing; say what the tests are for with this, "+
			"policy.multiple_failure_interval or cost.unprotected")
	}
	return nil
}
