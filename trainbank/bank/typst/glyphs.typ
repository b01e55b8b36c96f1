// Each character by itself. As PDF/A this fails to compile if the fonts lack one.
#import "common.typ": *
#show: styled
#set document(date: datetime.today())
#data.text.codepoints().join(" ")
