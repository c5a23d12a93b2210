local N, cell = 11, {}
for i = 1, 2 * N do cell[i] = 0 end

local function place(k)
  if k == 0 then return 1 end
  local ways = 0
  for i = 1, 2 * N - k - 1 do
    if cell[i] == 0 and cell[i + k + 1] == 0 then
      cell[i], cell[i + k + 1] = k, k
      ways = ways + place(k - 1)
      cell[i], cell[i + k + 1] = 0, 0
    end
  end
  return ways
end

print(place(N))
