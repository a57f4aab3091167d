package wizard

import "overhaul/model"

var availabilityDecision = decision{
	study:    "availability",
	question: "Which service intervals keep a line available enough?",
	example:  "Pumps and drives with an uptime target, each serviced on its own schedule.",
	ask:      askAvailability,
}

func askAvailability(v *interview) {
	v.askName("My line")
	v.numberField(question{key: "system.target", text: "What share of the time must it be able to run?",
		usual: "98%", unit: model.Share, limits: model.Range{Max: 1, OpenMax: true}, isKnown: true,
		help: "The target for the whole line. 0% asks only for the cheapest intervals."})
	v.askLine("system.downtime_cost", func(prefix string) {
		planned := v.numberField(question{key: prefix + "preventive_cost", text: "What does a planned overhaul cost?",
			usual: "500", unit: model.Money,
			help: "Parts and labour to make it as good as new, without the lost output."})
		v.numberField(question{key: prefix + "failure_cost", text: "What does a repair after a failure cost?",
			usual: about(3 * planned), unit: model.Money, help: "Parts, labour and damage, without the lost output."})
		v.askJobTimes(prefix)
	})
}
