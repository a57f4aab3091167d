// Package fitting takes a table of records to a fit, to its report, and on to a scenario. The command line and
// the workbench know no kind of table by name. The packages failurelog and readinglog, below it, read the tables.
package fitting

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/fitting/failurelog"
	"overhaul/ui/internal/fitting/readinglog"
	"overhaul/ui/internal/report"
)

// Extensions are the endings of tables' names.
var Extensions = []string{".csv", ".tsv", ".xlsx", ".xlsm", ".xls"}

// Options are the choices of a fit. All may be left out.
type Options struct {
	Model    string          // one of Models; if empty, all that apply are ranked
	Prefer   string          // the one of those to use, in place of the first
	Unit     string          // of time: "hour"
	Shape    float64         // of a life, if it is known; otherwise 0
	By       string          // the heading of a column whose groups are fitted side by side
	Settings []model.Setting // changes to the Outcome's scenario, such as its costs
	Progress func(done float64)
}

// Outcome is a fit.
type Outcome struct {
	Report   *report.Report
	Scenario *model.Scenario // a study that starts from the fit, or nil
	Unusable error           // why there is no Scenario

	notes []string // on how the rows were understood

	estimate *fit.Estimate // whose life the Scenario has
	units    model.Units
	hasPMs   bool
	// The answer is made of these sentences, with the policy after the first if there is one.
	caveats, verdict, facts string
	noWear                  []string // the warnings that say that PM cannot pay
}

// addReading adds what was said of the table while it was read.
func (o *Outcome) addReading(log failurelog.Log) {
	o.notes = log.Notes
	o.Report.Warnings = slices.Concat(log.Warnings, o.Report.Warnings)
	for _, caveat := range log.Caveats {
		o.lead(caveat)
	}
	for _, assumption := range log.Assumed {
		o.say(assumption)
	}
}

// lead puts a sentence before all others of the answer.
func (o *Outcome) lead(sentence string) {
	o.caveats += sentence + " "
	o.compose("")
}

// say adds a sentence to the end of the answer.
func (o *Outcome) say(sentence string) {
	o.facts += " " + sentence
	o.compose("")
}

// dropNoWear takes back the warnings that PM cannot pay, and puts another verdict in place of theirs.
func (o *Outcome) dropNoWear(verdict string) {
	r := o.Report
	r.Warnings = slices.DeleteFunc(r.Warnings, func(w string) bool { return slices.Contains(o.noWear, w) })
	o.noWear = nil
	o.verdict = verdict
}

func (o *Outcome) compose(policy string) {
	o.Report.Answer = strings.Join(strings.Fields(o.caveats+" "+policy+" "+o.verdict+" "+o.facts), " ")
}

// Kind is one kind of table.
type Kind struct {
	Models     []string     // the values of --model that it serves
	Roles      []sheet.Role // all that it may read
	Recognises func(*sheet.Table) bool
	// Check reads the rows as Fit would, and says what they hold.
	Check func(*sheet.Table, Options) (string, error)
	// Fit need not apply the Settings, nor say how the file was read.
	Fit func(context.Context, *sheet.Table, Options) (*Outcome, error)
}

// kinds are tried in this order when no model is given.
var kinds = []Kind{
	{[]string{"condition"}, readinglog.Roles, readinglog.Holds, checkConditionTable, fitConditionTable},
	{repairModels, failurelog.Roles, failurelog.HoldsHistories, checkHistoryTable, fitHistoryTable},
	{lifeModels, failurelog.Roles, func(*sheet.Table) bool { return true }, checkLifeTable, fitLifeTable},
}

// Models returns the values that Options.Model takes.
func Models() (names []string) {
	for _, kind := range slices.Backward(kinds) {
		names = append(names, kind.Models...)
	}
	return names
}

// About says in a few words what a model is for.
func About(name string) string {
	switch {
	case name == allLives:
		return "rank all; each row is a unit that fails once"
	case name == allRepairs:
		return "rank all; each row is an event in a history"
	case slices.Contains(fit.Composites(), name):
		return "lives: " + strings.ToLower(modelName(name))
	case slices.Contains(lifeModels, name):
		return "lives"
	case slices.Contains(repairModels, name):
		return "repair histories"
	}
	return ""
}

// open reads a table, and finds its kind.
func open(ctx context.Context, name string, data []byte, reading sheet.Options, o Options) (*sheet.Table, Kind, error) {
	if o.By != "" {
		named := map[string]string{failurelog.GroupRole.Name: o.By}
		maps.Copy(named, reading.Columns)
		reading.Columns = named
	}
	var columns []sheet.Column
	for _, kind := range kinds {
		columns = append(columns, sheet.Columns(kind.Roles...)...)
	}
	table, err := sheet.ReadContext(ctx, name, data, reading, columns...)
	if err != nil {
		return nil, Kind{}, err
	}
	at := slices.IndexFunc(kinds, func(kind Kind) bool {
		return slices.Contains(kind.Models, o.Model) || o.Model == "" && kind.Recognises(table)
	})
	if at < 0 {
		return nil, Kind{}, fmt.Errorf("there is no model %q; it takes %s", o.Model, strings.Join(Models(), ", "))
	}
	return table, kinds[at], nil
}

// Check reads a table as File would, fits nothing, and says what it holds: "8 failures and 3 units still running".
func Check(ctx context.Context, name string, data []byte, reading sheet.Options, o Options) (string, error) {
	table, kind, err := open(ctx, name, data, reading, o)
	if err != nil {
		return "", err
	}
	return kind.Check(table, o)
}

// File reads a table, and fits it.
func File(ctx context.Context, name string, data []byte, reading sheet.Options, o Options) (*Outcome, error) {
	table, kind, err := open(ctx, name, data, reading, o)
	if err != nil {
		return nil, err
	}
	if kind.Models[0] == "condition" && (o.Shape != 0 || o.By != "") {
		return nil, fmt.Errorf("%s: these are readings of condition, which take neither --fix nor --by", name)
	}
	outcome, err := kind.Fit(ctx, table, o)
	if err != nil {
		return nil, err
	}
	notes := slices.Concat([]string{report.Count(table.Len(), "row")}, table.Notes(), outcome.notes)
	r := outcome.Report
	r.Result = r.Result.With("read", report.Encoded(notes))
	r.ReadAs(notes)
	return outcome, outcome.decide(ctx, o.Settings)
}
