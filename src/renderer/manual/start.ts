import '../theme.css'
import './manual.css'
import { htmlOf, PAGES, type ManualPage } from './pages'

const main = document.querySelector('main')!
const contents = document.querySelector('nav ul')!
const searchBox = document.querySelector('input')!

const soughtWords = (): string[] => searchBox.value.toLowerCase().split(/\s+/).filter(Boolean)

function currentPage(): ManualPage {
  const [name] = location.hash.slice(1).split('/')
  return PAGES.find((page) => page.name === name) ?? PAGES[0]
}

function showContents(): void {
  const found = PAGES.filter(({ text }) => soughtWords().every((word) => text.toLowerCase().includes(word)))
  const entries = found.map((page) => {
    const link = Object.assign(document.createElement('a'), { href: `#${page.name}`, textContent: page.title })
    if (page === currentPage()) link.ariaCurrent = 'page'
    return link
  })
  contents.replaceChildren(
    ...(entries.length > 0 ? entries : ['No page has those words.']).map((entry) => {
      const item = document.createElement('li')
      item.append(entry)
      return item
    }),
  )
}

/** Marks the passages that hold a word of the search, and gives the first. */
function markPassages(): Element | undefined {
  const words = soughtWords()
  const passages = [...main.querySelectorAll('h2, h3, p, li, tr, pre')]
  const holdsWord = ({ textContent }: Element): boolean =>
    words.some((word) => textContent?.toLowerCase().includes(word))
  return passages.filter((passage) => passage.classList.toggle('found', holdsWord(passage)))[0]
}

function showPage(): void {
  // The text is the project's own, bundled when it was built.
  main.innerHTML = htmlOf(currentPage())
  main.scrollTop = 0
  const found = markPassages()
  ;(document.getElementById(decodeURIComponent(location.hash.slice(1))) ?? found)?.scrollIntoView()
  showContents()
  main.focus()
}

addEventListener('hashchange', showPage)
searchBox.addEventListener('input', () => {
  showContents()
  markPassages()?.scrollIntoView()
})
addEventListener('keydown', (event) => {
  const key = event.ctrlKey || event.metaKey ? event.key : null
  if (key === 'f') searchBox.select()
  else if (key === 'w') close()
  else if (event.key === 'Enter' && event.target === searchBox) contents.querySelector('a')?.click()
  else if (event.altKey && event.key === 'ArrowLeft') history.back()
  else return
  event.preventDefault()
})
showPage()
