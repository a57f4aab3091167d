package wizard

import (
	"overhaul/model"
	"overhaul/ui/internal/report"
)

var inspectionDecision = decision{
	study:    "inspection",
	question: "How often should I test or inspect it?",
	example:  "A relief valve, a trip or a standby pump; or a belt that frays before it breaks.",
	ask:      askInspection,
}

func askInspection(v *interview) {
	v.askName("My device")
	rule, _ := v.choose(question{
		key: "policy.rule", text: "What are you looking for?", usual: model.HiddenRule, isKnown: true,
		help:    "A stuck relief valve is a hidden failure. A crack, a leak or a noise is an early sign of one.",
		choices: []choice{{model.HiddenRule, "a hidden failure"}, {model.DefectRule, "early signs of failure"}},
	})
	v.set("policy.rule", model.Text(rule))
	if rule == model.HiddenRule {
		askHiddenFailure(v)
	} else {
		askDefect(v)
	}
}

// The aims of testing a protective device.
const (
	forAvailability    = "availability"
	forMultipleFailure = "multiple"
	forLeastCost       = "cost"
)

func askHiddenFailure(v *interview) {
	v.units.Time = "day"
	v.set("life.distribution", model.Text(model.Exponential))
	v.numberField(question{key: "life.mean", text: "How long between failures of one?", usual: "10 years",
		unit: model.Time,
		help: "Years in service over failures found: 8 valves for 5 years, with 4 stuck, is 10 years."})
	devices := v.numberField(question{key: "system.devices", text: "How many guard the same hazard?", usual: "1",
		limits: model.Range{Min: 1, Max: 20}, isWhole: true, isKnown: true,
		help: "Count like devices that back each other up, such as two valves on one vessel."})
	if devices > 1 {
		v.numberField(question{key: "system.needed", text: "How many of them must work?", usual: "1",
			limits: model.Range{Min: 1, Max: devices}, isWhole: true, isKnown: true,
			help: "Two, for a trip that acts when two of three switches agree."})
	}

	v.group = "Your aim"
	aim, _ := v.choose(question{
		key: "aim", text: "What must the tests achieve?", usual: forAvailability, isKnown: true,
		help: "Where people or the environment are at risk, set a target. A legal limit on the interval still holds.",
		choices: []choice{
			{forAvailability, "a share of time working"},
			{forMultipleFailure, "rare accidents"},
			{forLeastCost, "the least cost"},
		},
	})
	demands := question{key: "system.demand_interval", text: "How often is it called on?", usual: "5 years",
		unit: model.Time, help: "The mean time between events in which it has to act."}
	var between float64
	var isGuess bool
	switch aim {
	case forAvailability:
		v.numberField(question{key: "policy.min_availability", text: "For what share of the time?", usual: "99%",
			unit: model.Share, limits: model.Range{Max: 1, OpenMin: true, OpenMax: true}, isKnown: true,
			help: "At 99%, one demand in 100 finds it failed. The worse the outcome, the higher this should be."})
	case forMultipleFailure:
		v.numberField(demands)
		v.numberField(question{key: "policy.multiple_failure_interval", text: "An accident at most once in?",
			usual: "1000 years", unit: model.Time, isKnown: true,
			help: "The tolerable mean time between multiple failures: demands that find it failed."})
	case forLeastCost:
		between, isGuess = v.number(demands)
	}

	v.askCurrency()
	test := v.numberField(question{key: "cost.inspection", text: "What does it cost to test one?", usual: "150",
		unit: model.Money, help: "The labour, and any output lost while it is tested."})
	v.numberField(question{key: "cost.repair", text: "And to renew a failed one?", usual: about(5 * test),
		unit: model.Money, help: "When a test finds that it has failed."})
	if aim == forLeastCost {
		loss, lossIsGuess := v.number(question{key: "cost.unprotected", text: "What is lost if it fails to act?",
			usual: about(500 * test), unit: model.Money, limits: model.Range{Max: largest, OpenMin: true},
			help: "The damage and the lost output from one demand that finds it failed."})
		v.set("cost.unprotected", model.Number(report.Significant(loss/between, 6)))
		v.markIf(isGuess || lossIsGuess, "cost.unprotected")
	}
}

func askDefect(v *interview) {
	v.askUnitLife("day")

	v.group = "Warning"
	v.set("delay.distribution", model.Text(model.Weibull))
	typical := v.numberField(question{key: "delay.typical", text: "How much warning is typical?", usual: "8 weeks",
		unit: model.Time, help: "The P-F interval: from the first sign that an inspection could find, to the failure."})
	shortest := v.numberField(question{key: "delay.earliest", text: "And in the quickest cases?",
		usual: v.aboutTime(0.4 * typical), unit: model.Time, help: "One defect in ten gives less warning than this."})
	if shortest >= typical {
		v.refuse("this must be less than the typical warning, %s", report.Units{Units: v.units}.Span(typical))
	}
	v.numberField(question{key: "policy.detection", text: "How often is a sign noticed?", usual: "90%",
		unit: model.Share, limits: model.Range{Min: 0.05, Max: 1},
		help: "The chance that one inspection finds a defect that is there."})

	v.askCurrency()
	v.numberField(question{key: "cost.inspection", text: "What does an inspection cost?", usual: "50",
		unit: model.Money, help: "The labour, and any output lost while it is done."})
	planned := v.numberField(question{key: "cost.preventive", text: "And a repair in good time?", usual: "500",
		unit: model.Money, help: "Renewing the unit on plan, after an inspection has found a defect."})
	v.numberField(question{key: "cost.failure", text: "What does a failure cost, all in?",
		usual: about(10 * planned), unit: model.Money, help: "The repair in a hurry, the damage and the lost output."})
}
