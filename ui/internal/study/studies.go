package study

import (
	"overhaul/engine/advice"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study/availability"
	"overhaul/ui/internal/study/condition"
	"overhaul/ui/internal/study/inspection"
	"overhaul/ui/internal/study/interval"
	"overhaul/ui/internal/study/phrase"
	"overhaul/ui/internal/study/sequential"
	"overhaul/ui/internal/study/shutdown"
)

// descriptions holds all that the reports know of each study, by the study's name. A new study adds a line here.
var descriptions = map[string]description{
	"interval":     {report: forSolution(interval.Describe), advice: forAdvice(interval.DescribeAdvice)},
	"sequential":   {report: forSolution(sequential.Describe), advice: forAdvice(sequential.DescribeAdvice)},
	"condition":    {report: forSolution(condition.Describe), guess: condition.DescribeGuess},
	"shutdown":     {report: forSolution(shutdown.Describe)},
	"availability": {report: forSolution(availability.Describe)},
	"inspection":   {report: forSolution(inspection.Describe), guess: inspection.DescribeGuess},
}

// description is how a study is put into words.
type description struct {
	// report fills in a report's answer, remarks, notes and views.
	report func(solver.Solution, *report.Report)
	// advice words a policy that was chosen across the draws of a fit. Only a study that package advice solves has it.
	advice func(*advice.Solution) phrase.Advice
	// guess words a guessed input of the study's own, given its value in words. It may be nil.
	guess func(s *model.Scenario, f model.Field, value string) phrase.Guess
}

// forSolution makes description.report of a function that takes its own engine's type of solution.
func forSolution[S solver.Solution](describe func(S, *report.Report)) func(solver.Solution, *report.Report) {
	return func(solution solver.Solution, r *report.Report) { describe(solution.(S), r) }
}

// forAdvice does the same for description.advice. The function is also told whether the scenario fixes its policy.
func forAdvice[S solver.Solution](describe func(S, bool) phrase.Advice) func(*advice.Solution) phrase.Advice {
	return func(advised *advice.Solution) phrase.Advice { return describe(advised.Solution.(S), advised.Fixed) }
}
