package model

import (
	"slices"
	"strconv"
)

// Condition is the study of acting on noisy readings of a hidden wear state. In each period: take a
// reading, choose an action, pay its cost in the true state, and move by its transition.
type Condition struct {
	States         []string
	Readings       []string
	Start          []float64   // the belief before the first reading
	Sensor         [][]float64 // [state][reading], shared by the actions that have none of their own
	BlindStart     bool        // no reading comes before the first action
	Horizon        int         // periods; 0 is infinite, which with no discount asks for the average cost
	DiscountFactor float64     // the weight of each period against the one before
	Rewards        bool        // each Action.Cost is a reward, and more is better
	History        string      // readings and actions so far, in turn: "L continue M"
	Actions        []Action

	// Limits, if any, cut a gauge's scale into the Readings. Each is where one reading ends and the next begins.
	Limits  []float64
	Unit    string // of the gauge: "mm/s"
	Falling bool   // the gauge falls with wear, and so do the Limits

	Tolerance  float64 // the share of the cost that an approximate answer may be off by; 0 is the engine's default
	TimeLimit  float64 // in seconds; 0 is the engine's default
	FullDetail bool    // every report holds the sensor's worth and the wall chart
}

// Action is one thing that can be done in a period.
type Action struct {
	Name       string
	Cost       []float64   // [state]
	Transition [][]float64 // [state][next state]
	Sensor     [][]float64 // [next state][reading] of the reading after it, or nil for the shared one
	Blind      bool        // no reading follows it
}

const (
	maxStates   = 1000
	maxReadings = 200
	maxActions  = 100
	maxHorizon  = 10_000

	// maxInfiniteDiscount keeps 1/(1 - γ), which multiplies all rounding, within a million.
	maxInfiniteDiscount = 0.999999
)

func newCondition() Study { return &Condition{DiscountFactor: 1} }

// Name returns "condition".
func (*Condition) Name() string { return "condition" }

func (c *Condition) clone() Study {
	copied := *c
	copied.States = slices.Clone(c.States)
	copied.Readings = slices.Clone(c.Readings)
	copied.Limits = slices.Clone(c.Limits)
	copied.Start = slices.Clone(c.Start)
	copied.Sensor = cloneMatrix(c.Sensor)
	copied.Actions = slices.Clone(c.Actions)
	for i, action := range c.Actions {
		copied.Actions[i].Cost = slices.Clone(action.Cost)
		copied.Actions[i].Transition = cloneMatrix(action.Transition)
		copied.Actions[i].Sensor = cloneMatrix(action.Sensor)
	}
	return &copied
}

// ActionNames returns the names of the actions, in order.
func (c *Condition) ActionNames() []string {
	names := make([]string, len(c.Actions))
	for i, action := range c.Actions {
		names[i] = action.Name
	}
	return names
}

func (c *Condition) describe(f *form) {
	f.section = "Plan"
	f.integer(&c.Horizon, Field{Key: "condition.horizon", Label: "Horizon", Range: Range{Min: 1, Max: maxHorizon},
		Required: true, Blank: "infinite",
		Help: "Periods to plan for. Infinite with no discount gives the long-run average."})
	f.number(&c.DiscountFactor, Field{Key: "condition.discount_factor", Label: "Discount factor", Symbol: "γ",
		Unit: Share, Step: 0.01,
		Range: Range{Max: 1, OpenMin: true},
		Help:  "What a cost counts for, against the same cost a period earlier."})
	f.text(&c.History, Field{Key: "condition.history", Label: "History", Blank: "none", Optional: true,
		Help: "The readings and actions so far, in turn, such as: L continue M"})

	f.section = "Wear and readings"
	f.names(&c.States, Field{Key: "condition.states", Label: "States", List: "condition.states", Required: true,
		Help: "The hidden states of wear, from best to worst."})
	f.announce(List{Key: "condition.states", Noun: "state", Names: c.States, Max: maxStates,
		insert: c.insertState, remove: c.removeState})
	f.names(&c.Readings, Field{Key: "condition.readings", Label: "Readings", List: "condition.readings", Required: true,
		Help: "What the sensor can show."})
	f.announce(List{Key: "condition.readings", Noun: "reading", Names: c.Readings, Max: maxReadings,
		insert: c.insertReading, remove: c.removeReading})
	c.describeGauge(f)
	f.vector(&c.Start, chances(Field{Key: "condition.start", Label: "Start", Columns: c.States, Required: true,
		Help: "The chance of each state before the first reading."}))
	f.matrix(&c.Sensor, chances(Field{Key: "condition.sensor", Label: "Sensor", Rows: c.States, Columns: c.Readings,
		Required: true,
		Help:     "The chance of each reading (column) in each true state (row)."}))
	f.twoWay(&c.BlindStart, Field{Key: "condition.first_reading", Label: "First reading",
		Choices: []string{sharedReading, noReading},
		Labels:  []string{"shared sensor", "no reading"}, Rare: true,
		Help: "Whether the sensor is read before the first action."})

	amount, amountHelp := "Cost", "What a period with this action costs, in each true state."
	if c.Rewards {
		amount, amountHelp = "Reward", "What a period with this action earns, in each true state."
	}
	actions := List{Key: "action", Noun: "action", Names: c.ActionNames(), Max: maxActions,
		insert: c.insertAction, remove: c.removeAction, resize: func(n int) { c.Actions = make([]Action, n) }}
	f.tables(actions, func(i int, prefix string) {
		a := &c.Actions[i]
		f.section = "Action: " + a.Name
		f.text(&a.Name, Field{Key: prefix + "name", Label: "Name", Required: true, Help: "What the action is called."})
		f.vector(&a.Cost, Field{Key: prefix + "cost", Label: amount, Unit: Money, Range: anyAmount, Columns: c.States,
			Required: true,
			Help:     amountHelp})
		f.matrix(&a.Transition, chances(Field{Key: prefix + "transition", Label: "Moves to", Rows: c.States,
			Columns: c.States, Required: true,
			Help: "The chance of moving from each state (row) to each state (column)."}))
		f.add(&Field{Key: prefix + "reading", Label: "Next reading",
			Choices: []string{sharedReading, ownReading, noReading},
			Labels:  []string{"shared sensor", "own sensor", "no reading"},
			Help:    "What follows this action: the shared sensor, its own, or no reading."},
			ChoiceField, &readingSlot{a, c})
		f.matrix(&a.Sensor, chances(Field{Key: prefix + "sensor", Label: "Sensor", Rows: c.States, Columns: c.Readings,
			Blank:  sharedReading,
			Hidden: len(a.Sensor) == 0, Help: "The chance of each reading (column) in the state it moves to (row)."}))
	})

	f.section = "Solving"
	f.twoWay(&c.Rewards, Field{Key: "condition.values", Label: "Amounts are", Choices: []string{"cost", "reward"},
		Labels: []string{"costs", "rewards"}, Rare: true,
		Help: "Whether the actions' amounts are costs to cut or rewards to raise."})
	f.number(&c.Tolerance, Field{Key: "condition.tolerance", Label: "Tolerance", Unit: Share,
		Range: Range{Min: 1e-9, Max: 1}, Blank: "auto",
		Rare: true, Help: "Where exact is too slow, stop once proven this close. Auto is 0.1%."})
	f.number(&c.TimeLimit, Field{Key: "condition.time_limit", Label: "Time limit, s",
		Range: Range{Min: 0.01, Max: 86_400}, Blank: "auto",
		Rare: true, Help: "Seconds to spend on reaching the tolerance. Auto is 5, or 30 on screen."})
	f.twoWay(&c.FullDetail, Field{Key: "condition.detail", Label: "Detail", Choices: []string{"auto", "full"},
		Labels: []string{"if quick", "always full"}, Rare: true,
		Help: "Full always prints the sensor's worth and the wall chart; auto, if quick."})
}

// chances marks a field as rows of probabilities.
func chances(f Field) Field {
	f.Unit = Share
	f.Range = probability
	f.Step = 0.01
	f.Stochastic = true
	return f
}

func (c *Condition) check(Units) error {
	if c.Horizon == 0 && c.DiscountFactor > maxInfiniteDiscount && c.DiscountFactor < 1 {
		return Errorf("condition.discount_factor", "found %v; with an infinite horizon give up to %v, "+
			"or 1 for the long-run average cost", c.DiscountFactor, maxInfiniteDiscount)
	}
	for i, a := range c.Actions {
		if a.Blind && len(a.Sensor) > 0 {
			return Errorf("action."+strconv.Itoa(i+1)+".reading",
				"found %q, but the action has a sensor; leave one of the two out", noReading)
		}
	}
	err := c.checkLimits()
	if err != nil {
		return err
	}
	_, err = c.Steps()
	return err
}
