package wizard

import "overhaul/model"

var intervalDecision = decision{
	study:    "interval",
	question: "When should I replace a part that wears?",
	example:  "A bearing, a belt or a seal: it is renewed on plan, or when it fails.",
	ask:      askInterval,
}

func askInterval(v *interview) {
	v.askName("My part")
	v.askUnitLife("hour")

	v.askCurrency()
	planned := v.numberField(question{key: "cost.preventive", text: "What does a planned replacement cost?",
		usual: "500", unit: model.Money, help: "The part, the labour, and any output lost while it is fitted."})
	v.numberField(question{key: "cost.failure", text: "What does a failure cost, all in?",
		usual: about(5 * planned), unit: model.Money,
		help: "The same replacement done in a hurry, with the damage and the lost output."})

	v.group = "What you do today"
	v.numberField(question{key: "present.interval", text: "At what age is it replaced?", unit: model.Time,
		help: "The answer then says what you would save. Leave it blank if it is left to fail."})
}
