package wizard

import (
	"strconv"

	"overhaul/model"
)

// askName asks what the study is to be called.
func (v *interview) askName(usual string) {
	v.group = "Your equipment"
	v.textField(question{key: "title", text: "What is it called?", usual: usual,
		help: "The name at the top of the screen and of reports."})
}

// askCurrency starts the questions on money.
func (v *interview) askCurrency() {
	v.group = "Costs"
	v.units.Currency = v.textField(question{key: "units.currency", text: "Which currency?", usual: "$",
		help: "A sign or a code, such as €, R$ or CHF. It is only shown beside amounts."})
}

// askTimeUnit asks what the unit's age is counted in.
func (v *interview) askTimeUnit(usual string) {
	v.units.Time, _ = v.choose(question{
		key: "units.time", text: "What is its age counted in?", usual: usual, isKnown: true,
		help: "The answer comes in this unit. You can still type any time in another: 3 years, 6 wk, 500 h.",
		choices: []choice{
			{"hour", "hours"}, {"day", "days"}, {"week", "weeks"}, {"month", "months"}, {"year", "years"},
			{"km", "km"}, {"cycles", "cycles"},
		},
	})
}

// askUsePerYear asks how a unit such as km relates to the calendar, unless it is a unit of the calendar.
func (v *interview) askUsePerYear() {
	if v.units.Calendar() != "" {
		return
	}
	v.units.PerYear = v.numberField(question{
		key: "units.per_year", text: "How many " + v.units.Time + " in a year?", usual: "20000",
		help: "It gives the cost per year, and lets you type a time in years or weeks."})
}

// maxComponents is as many as are worth typing one by one. A longer list is pasted into the form's table.
const maxComponents = 12

// askLine asks about a line of components, whose times are in hours. askRest puts a study's own questions on one
// component, whose keys start with prefix.
func (v *interview) askLine(downtimeKey string, askRest func(prefix string)) {
	v.units.Time = "hour"
	v.askCurrency()
	v.numberField(question{key: downtimeKey, text: "What is lost in each hour that it stands?", usual: "1000",
		unit: model.MoneyPerTime, help: "Lost output and idle labour, whether the stop was planned or not."})

	v.group = "Components"
	count, _ := v.number(question{key: "components", text: "How many components can stop it?", usual: "2",
		limits: model.Range{Min: 1, Max: maxComponents}, isWhole: true, isKnown: true,
		help: "Start with the worst few. In the study you can add more, or paste a whole list from a spreadsheet."})
	v.rows = int(count)
	names := map[string]bool{}
	for i := range v.rows {
		position := strconv.Itoa(i + 1)
		prefix := "component." + position + "."
		v.group = "Component " + position
		name := v.textField(question{key: prefix + "name", text: "What is it called?", usual: "Part " + position,
			help: "Each component needs a name of its own."})
		if name == "" || names[name] {
			v.refuse("each component needs a name of its own")
		}
		names[name] = true
		v.askComponentLife(prefix + "life.")
		askRest(prefix)
	}
}

// askJobTimes asks how long a component's planned job and its repair take.
func (v *interview) askJobTimes(prefix string) {
	anyTime := model.Range{Max: largest}
	planned := v.numberField(question{key: prefix + "preventive_time", text: "How long does the planned job take?",
		usual: "2 h", unit: model.Time, limits: anyTime, help: "With the crew and the spare ready: 2 h, 45 min."})
	v.numberField(question{key: prefix + "repair_time", text: "How long is it down after a failure?",
		usual: about(max(1, 6*planned)) + " h", unit: model.Time, limits: anyTime,
		help: "From the failure until it runs again, with the wait for people and parts."})
}
