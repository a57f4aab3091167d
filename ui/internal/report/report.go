// Package report describes a result once, for the screen, the pipe and the page alike. Its text may
// hold anything that a user typed: whoever draws it makes it safe for that medium.
package report

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"sync/atomic"

	"overhaul/model"
	"overhaul/model/preempt"
)

// Report is an answer, with what supports it.
type Report struct {
	Title    string
	Answer   string   // what to do, as a plant engineer would say it
	Headline Figure   // the one number that a pinned result is compared by
	Remarks  []string // short facts that follow the headline, most useful first
	Warnings []string
	Offer    Offer    // a round plan that one key adopts, if there is one
	Read     []string // how its table was read, if it has one
	Views    []*View

	Inputs *model.Scenario    // nil if no scenario lies behind it
	Notes  map[string]string  // by field key: a line to show under that field
	Found  map[string]float64 // by field key: what the search chose for a field that was left blank

	Result Result
	Rows   string // the member of Result that holds the rows of a CSV file, if any

	// Calendar writes the dates of the report as an iCalendar file. It is nil if the report has none.
	Calendar func(context.Context) ([]byte, error)
}

// Offer is a plan near the best one that is easier to keep.
type Offer struct {
	Text string          // the plan, and what the rounding costs: "5 and 9 months, replace at 12: 0.3% more"
	Set  []model.Setting // adopts it; nil if there is no offer
}

// String returns the offer as a line of a report, or "" if there is none.
func (o Offer) String() string {
	if o.Text == "" {
		return ""
	}
	return "Round plan: " + o.Text
}

// Figure is a number and the words for it.
type Figure struct {
	Name  string // "Cost"
	Value float64
	Text  string // "38.02 per day"
}

func (f Figure) String() string {
	if f.Name == "" {
		return f.Text
	}
	return f.Name + " " + f.Text
}

// Result writes the member "result" of the JSON output.
type Result func() (json.RawMessage, error)

// Encoded returns the Result that writes a struct by its json tags.
func Encoded[Members any](members Members) Result {
	return func() (json.RawMessage, error) { return json.Marshal(members) }
}

// View is one tab of the workbench, and one section of a printed report. It is built when first shown.
type View struct {
	Name  string
	Kind  ViewKind
	Build func(context.Context) ([]Panel, error)
	Slow  bool // built only when asked for by name: never as a companion, nor for plain text

	built atomic.Pointer[[]Panel]
}

// ViewKind marks the views that code has to find again. A view's Name is only for the reader.
type ViewKind int

// The kinds of view.
const (
	OrdinaryView   ViewKind = iota
	FileView                // how the report's table was read
	ConfidenceView          // how far the policy moves within a fit's confidence region
	SearchView              // it searches again with the scenario's own life, so its optimum may not be the advice
	AssetsView              // a plan's list of assets
	SparesView              // a plan's stock of spares
	HistoryView             // an asset's entries
)

// As gives a view its kind, and returns it.
func (v *View) As(kind ViewKind) *View {
	v.Kind = kind
	return v
}

// View returns the report's first view of a kind, or nil.
func (r *Report) View(kind ViewKind) *View {
	for _, view := range r.Views {
		if view.Kind == kind {
			return view
		}
	}
	return nil
}

// RemoveViews takes the views of a kind out of the report.
func (r *Report) RemoveViews(kind ViewKind) {
	r.Views = slices.DeleteFunc(r.Views, func(view *View) bool { return view.Kind == kind })
}

// NewView returns a view of panels that are quick to build and cannot fail.
func NewView(name string, panels ...func() Panel) *View {
	return &View{Name: name, Build: func(ctx context.Context) ([]Panel, error) {
		built := make([]Panel, len(panels))
		for i, panel := range panels {
			built[i] = panel()
		}
		return built, preempt.Check(ctx)
	}}
}

// Panels builds the view, unless that is done already.
func (v *View) Panels(ctx context.Context) ([]Panel, error) {
	panels, ok := v.Built()
	if ok {
		return panels, nil
	}
	panels, err := v.Build(ctx)
	if err == nil {
		v.built.Store(&panels)
	}
	return panels, err
}

// Built returns the panels if they are ready, and never waits.
func (v *View) Built() ([]Panel, bool) {
	panels := v.built.Load()
	if panels != nil {
		return *panels, true
	}
	return nil, false
}

// Panel is one titled block.
type Panel struct {
	Title   string
	Block   Block
	Caption string // a sentence or two under it
}

// Block is a *Chart, *Heat, *Bars, *Table, *Regions, *PolicyGrid, *Prompt or Text.
type Block interface{ isBlock() }

func (*Chart) isBlock()   {}
func (*Heat) isBlock()    {}
func (*Bars) isBlock()    {}
func (*Table) isBlock()   {}
func (*Regions) isBlock() {}
func (*Prompt) isBlock()  {}
func (Text) isBlock()     {}

// Reading is what the cursor finds at one place in a block.
type Reading struct {
	Text string
	Set  []model.Setting // what Enter does there, if anything
	Verb string          // names that in the footer; "fix policy" if empty
}

// Figures returns the headline and the remarks as one line.
func (r *Report) Figures() string {
	parts := append([]string{r.Headline.String()}, r.Remarks...)
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(parts, " · ")
}

// ReadAs says how the report's table was read, in a last view. With no notes there is no table.
func (r *Report) ReadAs(notes []string) {
	r.Read = notes
	if notes == nil {
		return
	}
	view := NewView("File", func() Panel {
		return Panel{Title: "How the file was read", Block: Text{strings.Join(notes, "; ") + "."}}
	})
	view.Kind = FileView
	r.Views = append(r.Views, view)
}
