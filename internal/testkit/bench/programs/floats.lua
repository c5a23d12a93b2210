local function escapes(cx, cy)
  local x, y = 0.0, 0.0
  for _ = 1, 250 do
    local xx, yy = x * x, y * y
    if xx + yy > 4.0 then return true end
    y = 2.0 * x * y + cy
    x = xx - yy + cx
  end
  return false
end

local size, inside = 700, 0
local step = 2.5 / size
for row = 0, size - 1 do
  for column = 0, size - 1 do
    if not escapes(column * step - 2.0, row * step - 1.25) then inside = inside + 1 end
  end
end
print(string.format("%.2f", inside * step * step))
