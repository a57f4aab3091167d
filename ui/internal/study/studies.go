package study

import (
	"overhaul/engine/solver"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/availability"
	"overhaul/ui/internal/study/condition"
	"overhaul/ui/internal/study/inspection"
	"overhaul/ui/internal/study/interval"
	"overhaul/ui/internal/study/sequential"
	"overhaul/ui/internal/study/shutdown"
)

// describers holds each study's Describe, by the study's name. A new study adds a line here.
var describers = map[string]describer{
	"interval":     forSolution(interval.Describe),
	"sequential":   forSolution(sequential.Describe),
	"condition":    forSolution(condition.Describe),
	"shutdown":     forSolution(shutdown.Describe),
	"availability": forSolution(availability.Describe),
	"inspection":   forSolution(inspection.Describe),
}

// describer fills in a report's answer, remarks, notes and views.
type describer func(solver.Solution, *report.Report)

// forSolution makes a describer of a function that takes its own engine's type of solution.
func forSolution[S solver.Solution](describe func(S, *report.Report)) describer {
	return func(solution solver.Solution, r *report.Report) { describe(solution.(S), r) }
}
