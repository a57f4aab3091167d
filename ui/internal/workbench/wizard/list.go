package wizard

// decisions lists what the wizard can help to decide, the simplest first. Each has a file of its own.
var decisions = []decision{
	intervalDecision,
	sequentialDecision,
	conditionDecision,
	shutdownDecision,
	availabilityDecision,
	inspectionDecision,
}
