package plant

import (
	"fmt"
	"slices"
	"time"

	"overhaul/engine/plan"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// assetJob is a job with the asset that it is on.
type assetJob struct {
	asset *plan.Outlook
	*plan.Job
}

// jobs lists those that pass a test, in the order of their assets.
func (p *Planned) jobs(keep func(assetJob) bool) (jobs []assetJob) {
	for _, a := range p.Assets {
		for _, j := range a.Jobs {
			if keep(assetJob{a, j}) {
				jobs = append(jobs, assetJob{a, j})
			}
		}
	}
	return jobs
}

func (p *Planned) countJobs(status plan.Status) int {
	return len(p.jobs(func(j assetJob) bool { return j.Status == status }))
}

func byDate(jobs []assetJob) []assetJob {
	slices.SortStableFunc(jobs, func(a, b assetJob) int { return a.When().Compare(b.When()) })
	return jobs
}

func (p *Planned) allJobs() []assetJob { return byDate(p.jobs(func(assetJob) bool { return true })) }

// monthsEnd is the end of the last month that is forecast.
func (p *Planned) monthsEnd() time.Time {
	year, month, _ := p.Months[len(p.Months)-1].Start.Date()
	return time.Date(year, month+1, 1, 0, 0, 0, 0, p.Now.Location())
}

// workInMonths counts the jobs that are listed within the months, overdue ones too, and the mean use of spares.
func (p *Planned) workInMonths() string {
	end := p.monthsEnd()
	jobs := report.Count(len(p.jobs(func(j assetJob) bool { return j.When().Before(end) })), "job")
	if slices.ContainsFunc(p.Assets, func(a *plan.Outlook) bool { return a.MoreJobs }) {
		jobs = "at least " + jobs
	}
	spares := p.total().Spares
	if spares == 0 {
		return jobs + " and no spares by then"
	}
	return fmt.Sprintf("%s and about %s spares by then", jobs, tenths(spares))
}

// windowOf returns the window or the line's stop that holds a job, or nil.
func (p *Planned) windowOf(j *plan.Job) *plan.Window {
	if j.Status == plan.Placed {
		return &p.Options.Windows[j.Window]
	}
	return j.Stop
}

// costed is an amount that only a job with a scenario has.
func costed(j *plan.Job, amount float64) records.Optional {
	return records.Optional{Value: amount, Known: j.Cost.Known}
}

func moment(t time.Time) string { return t.Format("Mon 2006-01-02 15:04") }

func (p *Planned) everyJob() report.Panel {
	columns := []report.Column{
		left("Date"), left("Asset"), left("Job"), {Name: "Hours"},
		{Name: "Cost", Unit: p.units.Currency}, left("Window"),
	}
	row := func(j assetJob) report.Row {
		where := none
		if p.windowOf(j.Job) != nil {
			where = p.windowOf(j.Job).Name
		} else if j.Status == plan.Unplaced {
			where = "does not fit"
		}
		row := cells(day(j.When()), j.asset.Asset.Name, jobWord(j.Job), tenths(j.Hours), shown(j.Cost, money), where)
		row.Text = p.explainJob(j.asset, j.Job)
		return row
	}
	jobs := p.allJobs()
	caption := "Each later job counts from the one before it, and moves if the unit fails or its readings change."
	end := p.monthsEnd()
	if len(jobs) > 0 && !jobs[len(jobs)-1].When().Before(end) {
		caption += " Those from " + day(end) + " on are beyond the months: every asset's next job is listed."
	}
	return report.Panel{Title: "Every job, by date", Block: tableOf(columns, jobs, row), Caption: caption}
}

func (p *Planned) placed() report.Panel {
	const title = "Jobs in the windows"
	jobs := byDate(p.jobs(func(j assetJob) bool { return p.windowOf(j.Job) != nil }))
	if len(jobs) == 0 {
		return report.Panel{Title: title, Block: report.Text{"No job is placed in these windows."}}
	}
	columns := []report.Column{
		left("Start"), left("Asset"), left("Job"), {Name: "Hours"},
		{Name: "Late", Unit: "days"}, {Name: "Extra", Unit: "cost"}, left("Window"),
	}
	row := func(j assetJob) report.Row {
		w := p.windowOf(j.Job)
		late := report.Exact(float64(p.days(j.Start) - p.days(j.Due)))
		extra := shown(costed(j.Job, j.ExtraCost), money)
		row := cells(moment(j.Start), j.asset.Asset.Name, jobWord(j.Job), tenths(j.Hours), late, extra, w.Name)
		row.Text = fmt.Sprintf("The line stands from %s to %s.", records.Stamp(w.Start), records.Stamp(w.End))
		if j.Status == plan.Placed {
			row.Text = fmt.Sprintf("Due %s. This window has %s of its %s crew hours booked.",
				day(j.Due), report.Short(p.Booked[j.Window]), report.Short(w.Hours))
		}
		return row
	}
	panel := report.Panel{Title: title, Block: tableOf(columns, jobs, row)}
	if p.Gap > 0 {
		panel.Caption = fmt.Sprintf("No other placing of the next jobs saves more than %s.", amount(p.units, p.Gap))
	} else if !p.Resume.IsZero() {
		panel.Caption = "No other placing of the next jobs costs less."
	}
	return panel
}

const delayWeeks = 4

// whyUnplaced says why a job has no window.
func (p *Planned) whyUnplaced(j *plan.Job) string {
	reason := "too long"
	for i, w := range p.Options.Windows {
		length := p.hoursTo(w.End) - max(0, p.hoursTo(w.Start))
		if length < j.Hours || w.Hours < j.Hours {
			continue
		}
		if w.Start.After(p.Now) && w.Hours-p.Booked[i] >= j.Hours {
			return "cheaper later"
		}
		reason = "crew full"
	}
	return reason
}

func (p *Planned) unplaced() report.Panel {
	columns := []report.Column{left("Asset"), left("Job"), left("Due"), {Name: "Hours"}}
	for n := range delayWeeks {
		columns = append(columns, report.Column{Name: "Week", Unit: fmt.Sprint(n + 1)})
	}
	row := func(j assetJob) report.Row {
		row := cells(j.asset.Asset.Name, jobWord(j.Job), day(j.Due), tenths(j.Hours))
		for n := range delayWeeks {
			row.Cells = append(row.Cells, shown(costed(j.Job, j.DelayCost(n+1)), money))
		}
		row.Cells = append(row.Cells, p.whyUnplaced(j.Job))
		row.Text = p.explainJob(j.asset, j.Job)
		return row
	}
	jobs := p.jobs(func(j assetJob) bool { return j.Status == plan.Unplaced })
	return report.Panel{
		Title: "Jobs that do not fit, and what each week's delay costs",
		Block: tableOf(append(columns, left("Why")), jobs, row),
		Caption: "Weeks count from the due date, or from today if that is past. " +
			"The forecast has these jobs done on " + day(p.Resume) + ".",
	}
}
