package wizard

import "overhaul/model"

var shutdownDecision = decision{
	study:    "shutdown",
	question: "How often should I stop a line to renew its parts?",
	example:  "A kiln or a press: any part stops it, and one stop can renew them all.",
	ask:      askShutdown,
}

func askShutdown(v *interview) {
	v.askName("My line")
	v.askLine("process.downtime_cost", func(prefix string) {
		v.numberField(question{key: prefix + "cost", text: "What does a new one cost?", usual: "500",
			unit: model.Money, help: "The part and the labour, without the lost output."})
		v.askJobTimes(prefix)
	})
}
