package editor

import (
	"context"
	"strings"

	"overhaul/model"
	"overhaul/model/sheet"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/whatif"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// FleetTool is the key that solves the scenario once for each row of a table.
func FleetTool(m *Model) []screen.Binding {
	return []screen.Binding{{
		Keys: "b",
		Help: "Solve a fleet in a batch: once for each row of a table",
		Do:   screen.AnyKey(m.askForFleet),
	}}
}

func (m *Model) askForFleet() {
	const text = "The table's file. Columns named for scenario keys set them, and the form gives the rest."
	dialog.Prompt(m.common, "Fleet", text, "", func(name string) error {
		m.showFleet(strings.TrimSpace(name))
		return nil
	})
}

// showFleet reads the table again at each edit, since the form decides which of its columns are keys.
func (m *Model) showFleet(name string) {
	from := m.common.Library
	run := func(ctx context.Context, s *model.Scenario, watch study.Watch) (*report.Report, error) {
		data, err := from.Read(name)
		if err != nil {
			return nil, err
		}
		table, err := sheet.ReadContext(ctx, name, data, sheet.Options{}, whatif.KeyColumns(s)...)
		if err != nil {
			return nil, err
		}
		r, faults, err := whatif.Fleet(ctx, s, table, watch)
		if len(faults) > 0 {
			r.Warnings = append(r.Warnings, faults[0].Error())
		}
		return r, err
	}
	m.setMode(&toolMode{name: "fleet", run: run})
	m.Results.Focus(true) // so that a wide table takes the screen, and shows its answers
}
