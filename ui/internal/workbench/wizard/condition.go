package wizard

import (
	"fmt"

	"overhaul/engine/format"
	"overhaul/model"
)

var conditionDecision = decision{
	study:    "condition",
	question: "On which reading should I stop and replace?",
	example:  "A pump with a vibration or oil reading, which is sometimes wrong.",
	ask:      askCondition,
}

// wearStates are the states of the model, and also what the sensor can read. Wear passes through them in turn.
var wearStates = model.Names{"good", "worn", "poor", "failed"}

func askCondition(v *interview) {
	v.askName("My machine")
	v.units.Time, _ = v.choose(question{
		key: "units.time", text: "How often is it read?", usual: "week", isKnown: true,
		help:    "After each reading you either run on or replace it.",
		choices: []choice{{"day", "every day"}, {"week", "every week"}, {"month", "every month"}},
	})
	stays := []float64{
		v.askStay(1, "How long does it stay good?", "6 months", "From new until the first signs of wear, on average."),
		v.askStay(2, "How long is it then worn?", "3 months", "From the first signs until it is clearly poor."),
		v.askStay(3, "How long is it poor before it fails?", "2 months", "If it is left to run, on average."),
	}
	right, isGuess := v.number(question{key: "right", text: "How often is the reading right?", usual: "80%",
		unit: model.Share, limits: model.Range{Min: 0.34, Max: 1},
		help: "Otherwise it shows the next state up or down. A failure is always noticed."})
	v.markIf(isGuess, "condition.sensor.2.2")

	v.askCurrency()
	planned, isGuess := v.number(question{key: "planned", text: "What does a planned replacement cost?",
		usual: "1000", unit: model.Money, help: "Or an overhaul that leaves it as good as new."})
	v.markIf(isGuess, "action.2.cost.1", "action.2.cost.2", "action.2.cost.3")
	failure, isGuess := v.number(question{key: "failure", text: "What does a failure cost, all in?",
		usual: about(5 * planned), unit: model.Money, help: "The replacement, the damage and the lost output."})
	v.markIf(isGuess, "action.1.cost.4", "action.2.cost.4")
	poor, _ := v.number(question{key: "poor", text: "What more does a " + v.units.Time + " cost while it is poor?",
		unit: model.Money, help: "Scrap or wasted energy. Leave it blank if there is none."})

	wear := wearMatrix(stays)
	v.start = &model.Scenario{Study: &model.Condition{
		States:         wearStates,
		Readings:       wearStates,
		Start:          []float64{1, 0, 0, 0},
		Sensor:         sensorMatrix(right),
		DiscountFactor: 1, // with no horizon, this asks for the least cost in the long run
		Actions: []model.Action{
			// A failed unit that is left costs a failure in every period, so that is never the cheaper way.
			{Name: "continue", Cost: []float64{0, 0, poor, failure}, Transition: wear},
			{Name: "replace", Cost: []float64{planned, planned, planned, failure},
				Transition: [][]float64{wear[0], wear[0], wear[0], wear[0]}},
		},
	}}
}

// askStay asks for the mean time in a state, counted from 1, and returns it in periods.
func (v *interview) askStay(state int, text, usual, help string) float64 {
	key := fmt.Sprintf("action.1.transition.%d.%d", state, state+1)
	periods, isGuess := v.number(question{key: key, text: text, usual: usual, unit: model.Time, help: help})
	if periods < 1 {
		v.refuse("that is less than the time between readings, so they would miss it; read it more often")
	}
	v.markIf(isGuess, key)
	return max(1, periods)
}

// wearMatrix returns the chances of one period's wear. The time in a state is geometric: a state that is left with
// the chance 1/m in each period lasts m periods on average.
func wearMatrix(meanPeriods []float64) [][]float64 {
	last := len(meanPeriods)
	matrix := squareMatrix(last + 1)
	for state, mean := range meanPeriods {
		leave := format.Significant(1/mean, 4)
		matrix[state][state] = format.Significant(1-leave, 12)
		matrix[state][state+1] = leave
	}
	matrix[last][last] = 1
	return matrix
}

// sensorMatrix returns the chance of each reading in each state. A wrong reading is that of a working state
// next to the true one, and a failure is always read as one.
func sensorMatrix(right float64) [][]float64 {
	wrong := format.Significant(1-right, 12)
	return [][]float64{
		{right, wrong, 0, 0},
		{wrong / 2, right, wrong / 2, 0},
		{0, wrong, right, 0},
		{0, 0, 0, 1},
	}
}

func squareMatrix(size int) [][]float64 {
	matrix := make([][]float64, size)
	for i := range matrix {
		matrix[i] = make([]float64, size)
	}
	return matrix
}
