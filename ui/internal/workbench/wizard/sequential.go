package wizard

import "overhaul/model"

var sequentialDecision = decision{
	study:    "sequential",
	question: "How often should I service a machine, and when replace it?",
	example:  "A compressor or a vehicle: a service helps, but does not make it new.",
	ask:      askSequential,
}

func askSequential(v *interview) {
	v.askName("My machine")
	v.askUnitLife("day")
	if v.start == nil { // a study that was fitted to a log of repairs has the effect of a service already
		v.numberField(question{key: "repair.wear_removed", text: "How much wear does a service remove?",
			usual: "70%", unit: model.Share,
			help: "Of the wear since the last service: 100% leaves it as good as new, and 0% does nothing."})
	}

	v.askCurrency()
	replacement := v.numberField(question{key: "cost.replacement", text: "What does a new one cost, installed?",
		usual: "10000", unit: model.Money, help: "Less what the old one sells for."})
	v.numberField(question{key: "cost.preventive", text: "What does a service cost?",
		usual: about(replacement / 10), unit: model.Money, help: "Parts, labour, and any output lost meanwhile."})
	v.numberField(question{key: "cost.minimal_repair", text: "What does a breakdown cost, all in?",
		usual: about(replacement / 2), unit: model.Money,
		help: "The repair that gets it running again, with the damage and the lost output."})

	v.group = "What you do today"
	interval := v.numberField(question{key: "present.interval", text: "How often is it serviced?", unit: model.Time,
		help: "The answer then says what you would save. Leave it blank if there is no plan."})
	if interval > 0 {
		v.numberField(question{key: "present.cycles", text: "At which stop is it replaced?", usual: "5",
			limits: model.Range{Min: 1, Max: 500}, isWhole: true,
			help: "5 means four services, and a new one at the fifth stop."})
	}
}
