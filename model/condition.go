package model

import (
	"slices"
)

// Condition is the study of acting on noisy readings of a hidden wear state. In each period: take a
// reading, choose an action, pay its cost in the true state, and move by its transition.
type Condition struct {
	States         []string
	Readings       []string
	Start          []float64   // the belief before the first reading
	Sensor         [][]float64 // [state][reading]
	Horizon        int         // periods
	DiscountFactor float64     // the weight of each period against the one before
	History        string      // readings and actions so far, in turn: "L continue M"
	Actions        []Action
}

// Action is one thing that can be done in a period.
type Action struct {
	Name       string
	Cost       []float64   // [state]
	Transition [][]float64 // [state][next state]
}

const (
	maxStates   = 1000
	maxReadings = 200
	maxActions  = 100
	maxHorizon  = 10_000
)

func init() { register(func() Study { return &Condition{DiscountFactor: 1} }) }

// Name returns "condition".
func (*Condition) Name() string { return "condition" }

func (c *Condition) clone() Study {
	copied := *c
	copied.Actions = slices.Clone(c.Actions)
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
	f.integer(&c.Horizon, Field{Key: "condition.horizon", Label: "Horizon", Range: Range{Min: 1, Max: maxHorizon}, Required: true,
		Help: "How many periods to plan for."})
	f.number(&c.DiscountFactor, Field{Key: "condition.discount_factor", Label: "Discount factor", Symbol: "γ", Unit: Share, Step: 0.01,
		Range: Range{Max: 1, OpenMin: true},
		Help:  "What a cost counts for, against the same cost a period earlier."})
	f.text(&c.History, Field{Key: "condition.history", Label: "History", Blank: "none",
		Help: "The readings and actions so far, in turn, such as: L continue M"})

	f.section = "Wear and readings"
	f.names(&c.States, Field{Key: "condition.states", Label: "States", List: "condition.states", Required: true,
		Help: "The hidden states of wear, from best to worst."})
	f.announce(List{Key: "condition.states", Noun: "state", Names: c.States, Max: maxStates, insert: c.insertState, remove: c.removeState})
	f.names(&c.Readings, Field{Key: "condition.readings", Label: "Readings", List: "condition.readings", Required: true,
		Help: "What the sensor can show."})
	f.announce(List{Key: "condition.readings", Noun: "reading", Names: c.Readings, Max: maxReadings, insert: c.insertReading, remove: c.removeReading})
	f.vector(&c.Start, chances(Field{Key: "condition.start", Label: "Start", Columns: c.States, Required: true,
		Help: "The chance of each state before the first reading."}))
	f.matrix(&c.Sensor, chances(Field{Key: "condition.sensor", Label: "Sensor", Rows: c.States, Columns: c.Readings, Required: true,
		Help: "The chance of each reading (column) in each true state (row)."}))

	actions := List{Key: "action", Noun: "action", Names: c.ActionNames(), Max: maxActions, insert: c.insertAction, remove: c.removeAction,
		resize: func(n int) { c.Actions = make([]Action, n) }}
	f.tables(actions, func(i int, prefix string) {
		a := &c.Actions[i]
		f.section = "Action: " + a.Name
		f.text(&a.Name, Field{Key: prefix + "name", Label: "Name", Required: true, Help: "What the action is called."})
		f.vector(&a.Cost, Field{Key: prefix + "cost", Label: "Cost", Unit: Money, Range: anyAmount, Columns: c.States, Required: true,
			Help: "What a period with this action costs, in each true state."})
		f.matrix(&a.Transition, chances(Field{Key: prefix + "transition", Label: "Moves to", Rows: c.States, Columns: c.States, Required: true,
			Help: "The chance of moving from each state (row) to each state (column)."}))
	})
}

// chances marks a field as rows of probabilities.
func chances(f Field) Field {
	f.Unit, f.Range, f.Step, f.Stochastic = Share, probability, 0.01, true
	return f
}

func (c *Condition) check(Units) error {
	_, err := c.Steps()
	return err
}
