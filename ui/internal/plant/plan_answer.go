package plant

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"overhaul/engine/forecast"
	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// answer gives the job on which waiting costs most, and then what else is due.
func (p *Planned) answer() string {
	if len(p.Assets) == 0 {
		return p.empty()
	}
	first := p.Assets[0]
	if first.Job == nil {
		return p.answerWithNoJob()
	}
	j := first.Job
	order := "next"
	if first.Urgency > 0 || p.days(j.Due) <= 0 {
		order = "first"
	}
	text := fmt.Sprintf("%s %s, %s", task(first, j), order, p.timing(j))
	if j.Reason == plan.ByPolicy && trouble(first, p.WaitUntil) == "" {
		text += "."
	} else {
		text += p.because(first, j)
	}
	if first.WaitingCost.Value >= 0.005 {
		text += fmt.Sprintf(" Waiting until %s costs %s.", day(p.WaitUntil), amount(p.units, first.WaitingCost.Value))
	}
	dueBy := func(days int) []string {
		return p.names(func(a *plan.Outlook) bool { return a != first && a.Job != nil && p.days(a.Job.Due) <= days })
	}
	now := dueBy(0)
	soon := len(dueBy(30))
	if len(now) > 0 {
		text += " Also due now: " + report.Some(now) + "."
	} else if soon > 0 {
		text += fmt.Sprintf(" %s %s due within 30 days.", report.Count(soon, "more job"),
			report.Agree(soon, "is", "are"))
	}
	unplaced := p.countJobs(plan.Unplaced)
	if unplaced > 0 {
		text += fmt.Sprintf(" %s %s no window.", report.Count(unplaced, "job"), report.Agree(unplaced, "has", "have"))
	}
	return text
}

func (p *Planned) answerWithNoJob() string {
	if len(p.namesWith(plan.ErrNoScenario)) == len(p.Assets) {
		if p.InWorkbench && !p.ReadOnly {
			return "No asset has a policy yet. Press F to give them all one, or i to import more records."
		}
		return "No job is planned, since no asset has a policy yet."
	}
	return strings.TrimSpace("No job is planned for any asset. " + p.stockAdvice())
}

// timing says when a job is due, and where it is placed if that is another day.
func (p *Planned) timing(j *plan.Job) string {
	text := p.until(j.Due)
	if p.days(j.Due) < 0 {
		text = "now (" + text + ")"
	} else if p.days(j.Due) > 0 && j.Reason == plan.ByReading {
		text = "within " + report.Count(p.days(j.Due), "day")
	}
	switch {
	case j.Status == plan.Unplaced:
		return text + ", though it has no window"
	case j.Status == plan.Placed && p.days(j.Start) > max(0, p.days(j.Due)):
		return text + ", though its window is on " + day(j.Start)
	case j.Status == plan.Placed:
		return "in its window on " + day(j.Start)
	}
	return text
}

// task is a job as an order to a crew.
func task(a *plan.Outlook, j *plan.Job) string {
	name := a.Asset.Name
	switch {
	case j.Action != "":
		return fmt.Sprintf("Take the action %q on %s", j.Action, name)
	case j.Test:
		return "Test " + name
	case j.Type == records.Inspection:
		return "Inspect " + name
	case j.Type == records.Replacement:
		return "Replace " + name
	}
	return "Service " + name
}

// jobWord is a job in a table.
func jobWord(j *plan.Job) string {
	switch {
	case j.Action != "":
		return j.Action
	case j.Test:
		return "test"
	case j.Type == records.Inspection:
		return "inspect"
	case j.Type == records.Replacement:
		return "replace"
	}
	return string(j.Type)
}

// why says in a word or two what set an asset's date, or why it has none.
func why(a *plan.Outlook) string {
	switch {
	case a.Job != nil:
		return string(a.Job.Reason)
	case errors.Is(a.Fault, plan.ErrNoScenario):
		return "no scenario"
	case errors.Is(a.Fault, plan.ErrNoHistory):
		return "no history"
	case a.Fault != nil:
		return "bad scenario"
	}
	return "run to failure"
}

// Keywords are what a filter finds an asset by.
func Keywords(a *plan.Outlook) string {
	words := a.Asset.Name + " " + a.Asset.Class + " " + why(a)
	if a.Job != nil {
		words += " " + jobWord(a.Job) + " " + day(a.Job.Due)
	}
	return words
}

// Explain says in a sentence or two what comes next for an asset, and why.
func (s Site) Explain(a *plan.Outlook) string {
	switch {
	case a.Job != nil:
		return s.explainJob(a, a.Job)
	case a.Fault != nil:
		return sentence("%s has no date: %v", a.Asset.Name, a.Fault)
	}
	return "Planned work does not pay on " + a.Asset.Name + ": run it, and deal with each failure."
}

func (s Site) explainJob(a *plan.Outlook, j *plan.Job) string {
	if s.days(j.Due) <= 0 {
		return fmt.Sprintf("%s now (due %s)%s", task(a, j), day(j.Due), s.because(a, j))
	}
	return fmt.Sprintf("%s on %s (%s)%s", task(a, j), day(j.Due), s.until(j.Due), s.because(a, j))
}

// because ends a sentence that gives the date of one of an asset's jobs.
func (s Site) because(a *plan.Outlook, j *plan.Job) string {
	text := ", by its policy"
	switch {
	case j.Reason == plan.ByDefect:
		return ": an inspection found a defect."
	case j.Reason == plan.ByReading:
		return ": " + trouble(a, j.Due) + "."
	case j.Reason == plan.ByLine && j.Type == records.PM:
		text = ", when it stops to renew " + report.Some(j.Parts)
	case j.Reason == plan.ByLine:
		text = ", when its line stops"
	case j != a.Job:
		return ", if nothing fails before."
	case j.Reason == plan.ByInspection:
		text = ": clean inspections moved it from " + day(j.PolicyDue)
	case j.Reason == plan.ByCondition:
		text = s.byCondition(j)
	}
	sign := trouble(a, s.Now.AddDate(0, 1, 0))
	if sign != "" && j == a.Job {
		text += "; and " + sign
	}
	return text + "."
}

func (s Site) byCondition(j *plan.Job) string {
	switch {
	case !j.Due.After(s.Now):
		return ": its readings call for it"
	case j.Latest.IsZero():
		return ", if its readings then call for it, which may be from " + day(j.Earliest) + " on"
	}
	return fmt.Sprintf(", if its readings then call for it (95%% range %s to %s)", day(j.Earliest), day(j.Latest))
}

// trouble names a gauge that may reach its last limit by a time, or else one that is past its alert limit.
func trouble(a *plan.Outlook, by time.Time) (text string) {
	for _, w := range a.Watches {
		limit := "alert"
		if w.Gauge.Alarm.Known {
			limit = "alarm"
		}
		last := w.Last()
		switch {
		case last.Outlook == forecast.Reached:
			return fmt.Sprintf("%s is past its %s limit", w.Gauge.Name, limit)
		case last.Outlook == forecast.Ahead && !last.Earliest.After(by):
			text = fmt.Sprintf("%s nears its %s limit", w.Gauge.Name, limit)
		case w.Alert.Outlook == forecast.Reached && text == "":
			text = w.Gauge.Name + " is past its alert limit"
		}
	}
	return text
}
