<?xml version="1.0" encoding="UTF-8"?>
<!--
  From the tree to the tree. In the title of each entry, protects the words that have a capital after their first
  letter, such as DNA and iPhone, which BibTeX's styles would put in lower case.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="UTF-8"/>

  <xsl:template match="/"><xsl:apply-templates mode="protect"/></xsl:template>

  <xsl:template match="node() | @*" mode="protect">
    <xsl:copy><xsl:apply-templates select="node() | @*" mode="protect"/></xsl:copy>
  </xsl:template>

  <xsl:template match="title//text()[not(ancestor::asitis | ancestor::math | ancestor::foreign)]" mode="protect">
    <xsl:call-template name="protect">
      <xsl:with-param name="text" select="."/>
      <xsl:with-param name="title" select="ancestor::title"/>
    </xsl:call-template>
  </xsl:template>

  <!-- A title that is all in capitals is left alone. -->
  <xsl:template name="protect">
    <xsl:param name="text"/>
    <xsl:param name="title" select="$text"/>
    <!-- translate() searches its table from the start for each character, so the frequent ones come first. -->
    <xsl:variable name="shape" select="translate($text,
        ' etaoinsrlchdumpfgybwvkxjqzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789&amp;-/.,:;!?()[]&quot;–—“”‘’',
        ' aaaaaaaaaaaaaaaaaaaaaaaaaaAAAAAAAAAAAAAAAAAAAAAAAAAAaaaaaaaaaaa                   ')"/>
    <xsl:choose>
      <xsl:when test="(contains($shape, 'AA') or contains($shape, 'aA')) and string-length($text) &lt; 1000
                      and translate($title, 'etaoinsrlchdumpfgybwvkxjqz', '') != $title">
        <xsl:call-template name="protect-words">
          <xsl:with-param name="text" select="$text"/>
          <xsl:with-param name="shape" select="concat($shape, ' ')"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- "shape" has an A for each capital of the text, an a for the rest of each word, and a space after each word. -->
  <xsl:template name="protect-words">
    <xsl:param name="text"/>
    <xsl:param name="shape"/>
    <xsl:variable name="word" select="substring-before($shape, ' ')"/>
    <xsl:variable name="length" select="string-length($word)"/>
    <xsl:variable name="rest" select="substring-after($shape, ' ')"/>
    <xsl:choose>
      <xsl:when test="contains($word, 'AA') or contains($word, 'aA')">
        <asitis><xsl:value-of select="substring($text, 1, $length)"/></asitis>
        <xsl:value-of select="substring($text, $length + 1, 1)"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="substring($text, 1, $length + 1)"/></xsl:otherwise>
    </xsl:choose>
    <xsl:choose>
      <xsl:when test="contains($rest, 'AA') or contains($rest, 'aA')">
        <xsl:call-template name="protect-words">
          <xsl:with-param name="text" select="substring($text, $length + 2)"/>
          <xsl:with-param name="shape" select="$rest"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="substring($text, $length + 2)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
