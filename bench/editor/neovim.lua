-- Runs inside Neovim, with Words.jav open. It raises an error at the first step that fails.

local function wait_for(what, test)
  assert(vim.wait(60000, test, 50), "timed out waiting for " .. what)
end

local function shown_hints()
  local namespace = vim.api.nvim_create_namespace("nvim.lsp.inlayhint")
  vim.cmd("redraw!")
  local labels = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
    for _, chunk in ipairs(mark[4].virt_text) do
      table.insert(labels, chunk[1])
    end
  end
  return table.concat(labels)
end

wait_for("hints", function()
  return shown_hints():find("<T extends Comparable<T>>", 1, true) ~= nil
end)
io.stdout:write("Hints on the screen: ", shown_hints(), "\n")

vim.fn.search("twice")
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return action.title:find("String twice(String)", 1, true) ~= nil
  end,
})
wait_for("the alternative", function()
  return vim.api.nvim_get_current_line():find("static String twice(String x)", 1, true) ~= nil
end)
io.stdout:write("After the alternative: ", vim.api.nvim_get_current_line(), "\n")
