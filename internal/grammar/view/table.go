package view

import "github.com/munch-lang/munch/internal/table"

// Table returns the report's table, or nil if it has none.
func (r *Report) Table() *table.Table {
	if r.table == nil {
		return nil
	}
	return r.table()
}
