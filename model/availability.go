package model

import "slices"

// Availability is the study of the cheapest renewal intervals that keep a line available for a target
// share of the time. Stages are in series, and the components of one stage are redundant.
type Availability struct {
	Target              float64 // 0 for none
	DowntimeCost        float64 // lost per time unit that the line stands
	CountPreventiveTime bool    // a component is down during its PM
	Components          []Component

	// The rest concerns one component alone, and changes no interval.
	Detail      int     // its position from 1; 0 is the one that causes most downtime
	Inspections int     // routine inspections between two PMs
	Trust       float64 // β, in a clean inspection
	Payoff      Payoff
}

// Component is one unit of an Availability study. A PM makes it new, and a failure gets a minimal repair.
type Component struct {
	Name            string
	Stage           string // "" is a stage of its own
	Life            Life
	PreventiveCost  float64
	FailureCost     float64
	PreventiveTime  float64
	RepairTime      float64
	Interval        float64 // 0 leaves it to the search
	PresentInterval float64 // what is done today, to compare with; 0 if not given
}

// Payoff holds the inputs of the table of which target pays.
type Payoff struct {
	Highest, Step float64 // of the targets in the table
	Years         float64 // the plant's life
	Output        float64 // to make in that life; 0 if not given
	Rate          float64 // made per time unit of running
	FixedCost     float64 // invested once
	OperatingCost float64 // per time unit of running
	DowntimeCost  float64 // per time unit of standing; 0 takes the line's
}

func newAvailability() Study {
	return &Availability{
		CountPreventiveTime: true,
		Inspections:         3,
		Trust:               0.5,
		Payoff:              Payoff{Highest: 0.99, Step: 0.01, Years: 20, Rate: 1},
	}
}

// Name returns "availability".
func (*Availability) Name() string { return "availability" }

func (a *Availability) clone() Study {
	copied := *a
	copied.Components = slices.Clone(a.Components)
	return &copied
}

func (a *Availability) sameRow(other Study, item int) bool {
	return sameItem(a.Components, other.(*Availability).Components, item)
}

func (a *Availability) describe(f *form) {
	f.section = "Line"
	f.number(&a.Target, Field{Key: "system.target", Label: "Target", Symbol: "A", Unit: Share,
		Range: Range{Max: 1, OpenMax: true}, Step: 0.005,
		Help: "The least share of the time that the line must be able to run; 0 for none."})
	f.number(&a.DowntimeCost, Field{Key: "system.downtime_cost", Label: "Downtime", Unit: MoneyPerTime,
		Range: nonNegative,
		Help:  "What is lost while the line stands."})
	f.flag(&a.CountPreventiveTime, Field{Key: "system.count_preventive_time", Label: "Count PM time",
		Help: "A component is down during its PM. The paper counts repairs alone."})

	f.section = "Components"
	list := componentList(&a.Components, Component{Life: Life{Distribution: Weibull}},
		func(c *Component) *string { return &c.Name })
	insert, remove, resize := list.insert, list.remove, list.resize // Detail follows its component
	list.resize = func(n int) {
		resize(n)
		if a.Detail > n {
			a.Detail = 0
		}
	}
	list.insert = func(at int) {
		insert(at)
		if a.Detail > at {
			a.Detail++
		}
	}
	list.remove = func(at int) {
		remove(at)
		if a.Detail == at+1 {
			a.Detail = 0
		} else if a.Detail > at {
			a.Detail--
		}
	}
	f.rows(list, func(i int) *Life { return &a.Components[i].Life },
		func(f *form, i int, prefix string) { a.Components[i].describe(f, prefix) })

	f.section = "One component in detail"
	f.integer(&a.Detail, Field{Key: "detail.component", Label: "Component", Range: Range{Min: 1, Max: maxComponents},
		Step: 1, Blank: "worst",
		Help: "The row that the last four views look at. Blank is the one most down."})
	f.integer(&a.Inspections, Field{Key: "detail.inspections", Label: "Inspections", Symbol: "n",
		Range: Range{Max: 100}, Step: 1,
		Rare: true, Help: "How many routine inspections fall between two PMs, evenly spaced."})
	f.number(&a.Trust, Field{Key: "detail.trust", Label: "Trust", Symbol: "β", Unit: Share, Range: probability,
		Step: 0.05,
		Rare: true, Help: "Belief in a clean inspection: the j-th removes β^j of the chance of failure."})

	f.section = "Payoff: which target pays"
	a.Payoff.describe(f)
}

func (c *Component) describe(f *form, prefix string) {
	f.text(&c.Name, Field{Key: prefix + "name", Label: "Name", Required: true, Help: "What the component is called."})
	lifePrefix := prefix + "life."
	c.Life.describeDistribution(f, lifePrefix)
	c.Life.describeParameters(f, lifePrefix)
	f.number(&c.PreventiveCost, Field{Key: prefix + "preventive_cost", Label: "PM cost", Unit: Money,
		Range: nonNegative, Required: true,
		Help: "What it costs to make the component as good as new."})
	f.number(&c.FailureCost, Field{Key: prefix + "failure_cost", Label: "Repair cost", Unit: Money, Range: nonNegative,
		Required: true,
		Help:     "What it costs to mend a failure, leaving the component as worn as it was."})
	f.number(&c.PreventiveTime, Field{Key: prefix + "preventive_time", Label: "PM time", Unit: Time, Range: nonNegative,
		Help: "How long a preventive maintenance (PM) takes."})
	f.number(&c.RepairTime, Field{Key: prefix + "repair_time", Label: "Repair time", Unit: Time, Range: nonNegative,
		Required: true,
		Help:     "How long the component is down after a failure."})
	f.text(&c.Stage, Field{Key: prefix + "stage", Label: "Stage", Blank: "own",
		Help: "Components with the same word here are redundant: one of them is enough."})
	f.number(&c.Interval, Field{Key: prefix + "interval", Label: "Interval", Symbol: "τ", Unit: Time, Range: positive,
		Blank: "best", Searched: true,
		Help: "Fixes the running time between PMs. Blank searches for the best."})
	f.number(&c.PresentInterval, Field{Key: prefix + "present_interval", Label: "Present interval", Unit: Time,
		Range: positive, Blank: "none", Optional: true,
		Help: "The interval in use today, to show beside the optimum. It fixes nothing."})
	c.Life.describeLocation(f, lifePrefix) // last, since few rows use it
}

func (m *Payoff) describe(f *form) {
	f.number(&m.Highest, Field{Key: "payoff.highest", Label: "Highest target", Unit: Share,
		Range: Range{Min: 0.01, Max: 1, OpenMax: true}, Step: 0.001,
		Rare: true, Help: "The first of the eleven targets in the table."})
	f.number(&m.Step, Field{Key: "payoff.step", Label: "Step", Unit: Share, Range: Range{Min: 1e-9, Max: 0.5},
		Step: 0.001,
		Rare: true, Help: "How much lower each next target is."})
	f.number(&m.Years, Field{Key: "payoff.years", Label: "Years", Range: Range{Min: 0.01, Max: 1000}, Step: 1,
		Rare: true, Help: "The plant's life, over which hours are counted and the fixed cost is spread."})
	f.number(&m.Output, Field{Key: "payoff.output", Label: "Output", Range: positive, Blank: "none", Optional: true,
		Rare: true, Help: "How much must be made in the plant's life."})
	f.number(&m.Rate, Field{Key: "payoff.production_rate", Label: "Production rate", Unit: PerTime, Range: positive,
		Rare: true, Help: "How much is made in one time unit of running."})
	f.number(&m.FixedCost, Field{Key: "payoff.fixed_cost", Label: "Fixed cost", Unit: Money, Range: nonNegative,
		Rare: true, Help: "What is invested in the plant, once."})
	f.number(&m.OperatingCost, Field{Key: "payoff.operating_cost", Label: "Operating", Unit: MoneyPerTime,
		Range: nonNegative,
		Rare:  true, Help: "What the plant costs while it runs."})
	f.number(&m.DowntimeCost, Field{Key: "payoff.downtime_cost", Label: "Downtime", Unit: MoneyPerTime,
		Range: positive, Blank: "line's",
		Rare: true, Help: "What is lost while this component is down. Blank takes the line's downtime."})
}

func (a *Availability) check(Units) error {
	if a.Detail > len(a.Components) {
		return Errorf("detail.component", "found %d; it takes a position from 1 to %d, or \"worst\"", a.Detail,
			len(a.Components))
	}
	return nil
}
