package presets

import (
	"embed"
	"fmt"
	"strings"

	"overhaul/model"
)

//go:embed tables/*.csv
var tables embed.FS

// TableNames returns the names of the example tables, in order.
func TableNames() []string {
	files, _ := tables.ReadDir("tables")
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), ".csv")
	}
	return names
}

// Table returns an example table of records, as CSV. Its first line says how it was simulated.
func Table(name string) ([]byte, error) {
	data, err := tables.ReadFile("tables/" + strings.TrimSuffix(name, ".csv") + ".csv")
	if err != nil {
		return nil, fmt.Errorf("there is no example table %q; did you mean %s?", name,
			model.Nearest(name, TableNames()))
	}
	return data, nil
}
