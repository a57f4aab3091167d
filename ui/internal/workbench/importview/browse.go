package importview

import (
	"path/filepath"
	"slices"
	"strings"

	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/screen"
)

// Browse lists the tables in a folder of the library, and goes on with the one that is chosen or typed.
func Browse(common *screen.Common, title, folder string, chosen func(name string)) {
	entries, err := common.Library.List(folder)
	if err != nil {
		common.ShowError(err)
	}
	var tables, folders []dialog.Item
	for _, entry := range entries {
		item := dialog.Item{Name: filepath.Base(entry.Name), Detail: entry.Name, Note: "table",
			Do: func() { chosen(entry.Name) }}
		switch extension := library.Extension(entry.Name); {
		case entry.Folder:
			item.Name, item.Note = item.Name+"/", "folder"
			item.Do = func() { Browse(common, title, entry.Name, chosen) }
			folders = append(folders, item)
		case extension == ".txt" || slices.Contains(fitting.Extensions, extension):
			tables = append(tables, item)
		}
	}
	dialog.Pick(common, strings.TrimSpace(title+" "+folder), append(tables, folders...), chosen)
}
